/* Feeds a parser from a slice of Rust's tokens. */
#include <stdint.h>

/* The layout of a `#[repr(u32)]` enum whose variants hold at most a `u32`. */
typedef struct {
    uint32_t variant;
    uint32_t value;
} Token;

typedef struct {
    const Token *next;
    const Token *end;
    uint64_t result;
} Input;

/* Under api.token.raw the declared tokens are numbered after Bison's own three. */
enum { END_OF_INPUT = 0, FIRST_TOKEN = 3 };

/* Static, so that the lexer is inlined as the Rust parsers' iterators are. */
#define DEFINE_LEXER(field)                                    \
    static inline int yylex(YYSTYPE *value, Input *input) {    \
        if (input->next == input->end) return END_OF_INPUT;    \
        const Token *token = input->next++;                    \
        value->field = token->value;                           \
        return FIRST_TOKEN + (int)token->variant;              \
    }                                                          \
    static void yyerror(Input *input, const char *message) {   \
        (void)input;                                           \
        (void)message;                                         \
    }
