/* The C counterpart of main.rs and values.rs. The words between at signs are filled in. */
%define api.pure
%define api.token.raw
%param {Input *input}
%union { uint32_t token; Node node; }

%code requires {
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#define PADDING @PADDING@
#define SPANS @SPANS@
#define YYMAXDEPTH 10000000

typedef struct { size_t start, end; } Span;

typedef struct {
    uint64_t sum;
#if PADDING
    uint64_t padding[PADDING];
#endif
} Node;

typedef struct {
    uint32_t kind, value;
#if SPANS
    uint32_t start, end;
#endif
} Token;

typedef struct { const Token *next, *end; uint64_t checksum; } Input;
}

%code {
static inline Node node(uint64_t sum) {
    Node result;
    result.sum = sum;
#if PADDING
    for (int i = 0; i < PADDING; i++) result.padding[i] = sum;
#endif
    return result;
}

static inline uint64_t token_sum(const uint32_t *value) { return *value; }

static inline uint64_t node_sum(const Node *value) {
#if PADDING
    return value->sum + (value->padding[PADDING - 1] >> 7);
#else
    return value->sum;
#endif
}

#define SUM(value) _Generic((value), uint32_t: token_sum, Node: node_sum)(&(value))

static inline uint64_t mix(uint64_t sum, uint64_t value) { return (sum << 5 | sum >> 59) + value; }

static inline uint64_t located(uint64_t sum, size_t start, size_t end) {
    return sum ^ (((uint64_t)start << 24) + end);
}

#if SPANS
#define SPAN_PARAMETER Span *span,
#define YYLLOC_DEFAULT(span, body, length)                                      \
    do {                                                                        \
        (span).start = (length) ? YYRHSLOC(body, 1).start : YYRHSLOC(body, 0).end; \
        (span).end = YYRHSLOC(body, length).end;                                \
    } while (0)
#else
#define SPAN_PARAMETER
#endif

/* Static, so that it is inlined as the Rust parsers' iterators are. */
static inline int yylex(YYSTYPE *value, SPAN_PARAMETER Input *input) {
    if (input->next == input->end) return YYEOF;
    const Token *token = input->next++;
    value->token = token->value;
#if SPANS
    *span = (Span){token->start, token->end};
#endif
    return (int)token->kind;
}

static void yyerror(SPAN_PARAMETER Input *input, const char *message) {
    fprintf(stderr, "%s, %td tokens before the end\n", message, input->end - input->next);
    exit(1);
}
}

@GRAMMAR@
%%
static const uint32_t KINDS[] = { @KINDS@ };

__attribute__((noipa)) uint64_t measured(const Token *tokens, size_t count) {
    Input input = {tokens, tokens + count, 0};
    if (yyparse(&input) != 0) exit(1);
    return input.checksum;
}

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

int main(int count, char **arguments) {
    FILE *file = count == 3 ? fopen(arguments[1], "rb") : NULL;
    if (!file || fseek(file, 0, SEEK_END) != 0) return 1;
    uint32_t length = (uint32_t)(ftell(file) / 2);
    rewind(file);
    Token *tokens = calloc(length, sizeof(Token));
    uint32_t *lengths = calloc(length, sizeof(uint32_t)), sentences = 0;
    if (!tokens || !lengths) return 1;
    for (uint32_t i = 0, position = 0; i < length; i++) {
        int low = fgetc(file), high = fgetc(file);
        tokens[i].kind = KINDS[high << 8 | low];
        tokens[i].value = position;
#if SPANS
        tokens[i].start = position;
        tokens[i].end = position + 1;
#endif
        if (tokens[i].kind == YYEOF) lengths[sentences++] = position;
        position = tokens[i].kind == YYEOF ? 0 : position + 1;
    }
    uint64_t checksum = 0;
    double best = 1e9;
    for (int pass = atoi(arguments[2]); pass > 0; pass--) {
        double start = now();
        checksum = 0;
        for (uint32_t i = 0, at = 0; i < sentences; at += lengths[i++] + 1) {
            checksum = mix(checksum, measured(tokens + at, lengths[i]));
        }
        double seconds = now() - start;
        if (seconds < best) best = seconds;
    }
    printf("%llu %.9f\n", (unsigned long long)checksum, best);
    return 0;
}
