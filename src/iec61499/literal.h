/* The literals of IEC 61131-3, in which parameters and initial values are written. */
#ifndef IEC61499_LITERAL_H
#define IEC61499_LITERAL_H

#include "base/str.h"

enum iec_literal_kind {
    IEC_LITERAL_BOOLEAN,   /* "true" or "false" */
    IEC_LITERAL_NUMBER,    /* in decimal */
    IEC_LITERAL_STRING,    /* with no quotes or escapes */
    IEC_LITERAL_DURATION,  /* in milliseconds; a time of day counts from midnight */
    IEC_LITERAL_DATE,      /* an xs:dateTime */
    IEC_LITERAL_NAME,      /* of a constant or an enumeration's value */
    IEC_LITERAL_ARRAY,     /* [1, 3(0)] */
    IEC_LITERAL_STRUCTURE, /* (a := 1, b := 2) */
    IEC_LITERAL_DEFAULT,   /* the item of [3()] */
};

struct iec_literal {
    enum iec_literal_kind kind;
    const char *text;
    const char *type;   /* what stands before `#`, or NULL */
    const char *member; /* in a structure, what it is the value of */
    int64_t repeat;     /* in an array, how many items it stands for */
    struct iec_literal *first, *next;
};

/* NULL unless all of `text` is one literal. */
const struct iec_literal *iec_literal_parse(struct arena *arena, const char *text);

/* How many letters, digits and underscores `text` starts with. */
size_t iec_word_length(const char *text);

#endif
