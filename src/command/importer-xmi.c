/* UML and SysML files, as the workbench sees them. */
#include "command/importer.h"
#include "model/document.h"
#include "xmi/import.h"

static bool claims(const struct source *source)
{
    if (source->is_folder)
        return xmi_claims_folder(source->path);
    return source->archive ? xmi_claims_archive(source->archive) : xmi_claims_root(&source->root);
}

static struct element *import(struct workbench *workbench, struct source *source,
                              struct error *error)
{
    struct xmi_source from = {source->path, source->root.name ? &source->input : NULL,
                              source->archive};
    return xmi_import(workbench->store, &from, workbench->findings, &workbench->progress, error);
}

const struct importer importer_xmi = {
    .format = UML_FORMAT,
    .title = "UML or SysML (XMI)",
    .claims = claims,
    .import = import,
};
