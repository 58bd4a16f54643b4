/* Files of rules: Complete OCL (OCL 2.4, clause 12), with Eclipse's imports and messages. */
#include "model/name.h"
#include "ocl/parser.h"

static bool parse_import(struct ocl_parser *parser, struct ocl_document *document)
{
    struct ocl_import import = {.position = ocl_parser_position(parser)};
    if (parser->next->kind == OCL_TOKEN_NAME && ocl_token_is(parser->next + 1, ":")) {
        import.alias = parser->next->text;
        parser->next += 2;
    }
    if (parser->next->kind != OCL_TOKEN_STRING && parser->next->kind != OCL_TOKEN_NAME)
        return ocl_parser_fail(parser, "what to import");
    import.target = parser->next++->text;
    while (ocl_parser_accept(parser, "::"))
        if (!ocl_parser_accept(parser, "*") && !ocl_parser_path(parser))
            return false;
    ocl_parser_accept(parser, ";");
    VECTOR_PUSH(parser->arena, &document->imports, import);
    return true;
}

/* What follows a feature's name: `(parameters) : Type`, both optional. */
static bool parse_signature(struct ocl_parser *parser, struct ocl_declaration *declaration)
{
    declaration->is_operation = ocl_parser_accept(parser, "(");
    if (declaration->is_operation && !ocl_parser_accept(parser, ")") &&
        !ocl_parser_variables(parser, &declaration->parameters, false, ")"))
        return false;
    return !ocl_parser_accept(parser, ":") || ocl_parser_type(parser);
}

static bool add_with_body(struct ocl_parser *parser, struct ocl_document *document,
                          struct ocl_declaration declaration)
{
    declaration.body = ocl_parser_expression(parser);
    if (declaration.body && document)
        VECTOR_PUSH(parser->arena, document, declaration);
    ocl_parser_accept(parser, ";");
    return declaration.body != NULL;
}

static const char *accept_name(struct ocl_parser *parser)
{
    return parser->next->kind == OCL_TOKEN_NAME ? parser->next++->text : NULL;
}

static bool parse_invariant(struct ocl_parser *parser, struct ocl_document *document,
                            struct ocl_declaration invariant)
{
    invariant.is_invariant = true;
    invariant.name = accept_name(parser);
    if (invariant.name && ocl_parser_accept(parser, "(") &&
        !((invariant.message = ocl_parser_expression(parser)) && ocl_parser_expect(parser, ")")))
        return false;
    return ocl_parser_expect(parser, ":") && add_with_body(parser, document, invariant);
}

static bool parse_def(struct ocl_parser *parser, struct ocl_document *document,
                      struct ocl_declaration definition)
{
    accept_name(parser);
    if (!ocl_parser_expect(parser, ":"))
        return false;
    definition.name = accept_name(parser);
    if (!definition.name)
        return ocl_parser_fail(parser, "the name of an attribute or operation");
    return parse_signature(parser, &definition) && ocl_parser_expect(parser, "=") &&
           add_with_body(parser, document, definition);
}

static bool parse_classifier_context(struct ocl_parser *parser, struct ocl_document *document,
                                     struct ocl_declaration common)
{
    for (bool is_first = true;; is_first = false) {
        common.position = ocl_parser_position(parser);
        if (ocl_parser_accept(parser, "inv")) {
            if (!parse_invariant(parser, document, common))
                return false;
        } else if (ocl_parser_accept(parser, "static") || ocl_token_is(parser->next, "def")) {
            if (!ocl_parser_expect(parser, "def") || !parse_def(parser, document, common))
                return false;
        } else {
            return !is_first || ocl_parser_fail(parser, "'inv' or 'def'");
        }
    }
}

/* A model is never run, so of these only `body` and `derive` have anything to say. */
static bool parse_feature_context(struct ocl_parser *parser, struct ocl_document *document,
                                  struct ocl_declaration feature, struct ocl_node *path)
{
    feature.name = name_last_segment(path->name);
    path->name = name_qualifier(parser->arena, path->name);
    if (!parse_signature(parser, &feature))
        return false;
    const char *words = feature.is_operation ? "pre post body" : "init derive";
    if (!str_in(parser->next->text, words))
        return ocl_parser_fail(parser, feature.is_operation ? "'pre', 'post' or 'body'"
                                                            : "'init' or 'derive'");
    while (parser->next->kind == OCL_TOKEN_NAME && str_in(parser->next->text, words)) {
        feature.position = ocl_parser_position(parser);
        bool defines = str_in(parser->next++->text, "body derive");
        accept_name(parser);
        if (!ocl_parser_expect(parser, ":") ||
            !add_with_body(parser, defines ? document : NULL, feature))
            return false;
    }
    return true;
}

static bool parse_context(struct ocl_parser *parser, struct ocl_document *document,
                          const char *package)
{
    struct ocl_declaration common = {.package = package};
    if (parser->next->kind == OCL_TOKEN_NAME && ocl_token_is(parser->next + 1, ":")) {
        common.self_name = parser->next->text;
        parser->next += 2;
    }
    struct ocl_node *path = ocl_parser_path(parser);
    if (!path)
        return false;
    common.context = path;
    if (strstr(path->name, "::") &&
        (ocl_token_is(parser->next, "(") || ocl_token_is(parser->next, ":")))
        return parse_feature_context(parser, document, common, path);
    return parse_classifier_context(parser, document, common);
}

bool ocl_parse_document(struct arena *arena, const struct ocl_source *source,
                        struct ocl_document *document, struct error *error)
{
    struct ocl_parser parser;
    const struct ocl_node *package = NULL;
    bool is_good = ocl_parser_start(&parser, arena, source, error);
    while (is_good && (package || parser.next->kind != OCL_TOKEN_END)) {
        if (ocl_parser_accept(&parser, "context"))
            is_good = parse_context(&parser, document, package ? package->name : NULL);
        else if (ocl_parser_accept(&parser, "import") || ocl_parser_accept(&parser, "include"))
            is_good = parse_import(&parser, document);
        else if (!package && ocl_parser_accept(&parser, "package"))
            is_good = (package = ocl_parser_path(&parser)) != NULL;
        else if (package && ocl_parser_accept(&parser, "endpackage"))
            package = NULL;
        else
            is_good = ocl_parser_fail(&parser, package ? "'context' or 'endpackage'"
                                                       : "'context', 'package' or 'import'");
    }
    return is_good;
}
