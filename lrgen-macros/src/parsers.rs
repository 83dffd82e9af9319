//! The public parser of each entry point: a thin wrapper of the driver.

use lrgen_runtime::__private::State;
use lrgen_syntax::program::{Entry, Input, TypeId};
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use crate::emitter::{Emitter, stack};
use crate::{editor, lints};

/// The name of an entry point's rule, without any `r#`.
fn rule_name(entry: &Entry) -> String {
    entry.name.to_string().trim_start_matches("r#").to_owned()
}

fn parser_name(entry: &Entry) -> Ident {
    // The editor renames only what has the user's own span.
    let span = entry.name.span();
    let span = if editor::is_host() { span } else { lints::generated_at(span) };
    Ident::new(&format!("{}Parser", rule_name(entry)), span)
}

impl Emitter<'_> {
    /// The structs, and the items for the anonymous constant.
    pub fn parsers(&self, starts: &[State]) -> (TokenStream, TokenStream) {
        let entries = self.program.entries.iter().zip(starts).enumerate();
        let parser = |(index, (entry, start)): (usize, (&Entry, &State))| {
            let name = parser_name(entry);
            let (construction, parsing) =
                (self.construction(&name, *start), self.parsing(&name, index));
            (self.parser_struct(&name, entry), quote!(#construction #parsing))
        };
        entries.map(parser).unzip()
    }

    fn parser_struct(&self, name: &Ident, entry: &Entry) -> TokenStream {
        let (facade, visibility, arguments) =
            (&self.facade, lints::as_generated(&entry.visibility), self.arguments());
        let (parameters, bounds) = (self.generics.with_defaults(), &self.generics.where_clause);
        let summary = format!("Parses `{}`.", rule_name(entry));
        let docs =
            if entry.docs.is_empty() { quote!(#[doc = #summary]) } else { entry.docs.clone() };
        let generated = quote!(<#name<#arguments> as #facade::__private::Generated>);
        let (token, error) = (self.token_type(quote!(#generated::Converted)), self.error_type());
        let driver = self
            .outside(quote!(__lrgen::Parser<#generated::Semantics, #token, #error>), &generated);
        let marker = self.outside(self.marker(), &generated);
        let allowed = lints::for_glue();
        quote! {
            #docs
            #allowed
            #visibility struct #name<#parameters __Recovery = #facade::NoRecovery> #bounds {
                driver: #driver,
                errors: __Recovery,
                marker: #marker,
            }
        }
    }

    fn construction(&self, name: &Ident, State(start): State) -> TokenStream {
        let (facade, arguments, error) = (&self.facade, self.arguments(), self.error_type());
        let (parameters, _, bounds) = self.generics.split_for_impl();
        let (contexts, types): (Vec<_>, Vec<_>) =
            self.contexts.iter().map(|c| (&c.name, &c.stored)).unzip();
        let location = self.location_argument();
        let errors =
            quote!(&'__errors mut __lrgen::Vec<#facade::ParseError<#error, __Lexer #location>>);
        let (converted, lex) = match self.program.input {
            Input::Lexer(ref lexer) => {
                (quote!(__Converted<#arguments>), self.lex_method(lexer.text))
            }
            _ => (quote!(()), TokenStream::new()),
        };
        let default = contexts.is_empty().then(|| {
            quote! {
                impl #parameters ::core::default::Default for #name<#arguments> #bounds {
                    fn default() -> Self {
                        Self::new()
                    }
                }
            }
        });
        quote! {
            impl #parameters __lrgen::Generated for #name<#arguments> #bounds {
                type Semantics = __Semantics<#arguments>;
                type Converted = #converted;
                type Unknown = __Unknown;
            }

            #default

            impl #parameters #name<#arguments> #bounds {
                /// A parser at the start of its input.
                #[must_use]
                pub fn new(#(#contexts: #types),*) -> Self {
                    let __driver = __lrgen::Parser::new(__Semantics::new(#(#contexts),*), __lrgen::State(#start));
                    Self { driver: __driver, errors: #facade::NoRecovery, marker: ::core::marker::PhantomData }
                }

                /// Uses the grammar's `error` productions. Errors that the parser gets past land in
                /// `errors`; one that ends the parse is returned instead.
                #[must_use]
                pub fn recover<'__errors, __Lexer>(self, __errors: #errors) -> #name<#arguments #errors> {
                    #name { driver: self.driver, errors: __errors, marker: self.marker }
                }

                /// Mends broken input and goes on. Each error lands in `errors`, with its edits.
                #[must_use]
                pub fn repair<'__errors, __Lexer>(self, __errors: #errors)
                    -> #name<#arguments #facade::Repair<'__errors, #error, __Lexer #location>>
                {
                    #name { driver: self.driver, errors: __lrgen::repairing(__errors), marker: self.marker }
                }

                #lex
            }
        }
    }

    fn lex_method(&self, text: TypeId) -> TokenStream {
        let text = self.ty(text);
        let (facade, arguments, token) = (&self.facade, self.arguments(), self.token());
        quote! {
            /// The tokens of a text and their byte spans, for `push`.
            pub fn lex(__text: #text) -> impl ::core::iter::Iterator<
                Item = (__lrgen::Result<#token, #facade::LexError>, __lrgen::Span),
            > {
                __Semantics::<#arguments>::lex(__text)
            }
        }
    }

    fn parsing(&self, name: &Ident, entry: usize) -> TokenStream {
        let (facade, arguments, token, error) =
            (&self.facade, self.arguments(), self.token(), self.error_type());
        let (declarations, bounds) = (self.generics.declarations(), &self.generics.where_clause);
        let parameters = quote!(<#declarations __Recovery>);
        let ((value, take), (_, take_with_text)) =
            (self.result(entry, false), self.result(entry, true));
        let (location, range) = (self.location_argument(), self.ty(TypeId::SPAN));
        let failure = match location {
            Some(_) => quote!(#facade::ParseError<#error, #facade::LexError #location>),
            None => quote!(#facade::ParseError<#error>),
        };
        let result = quote!(__lrgen::Result<#value, #failure>);
        let recovers =
            quote!(where __Recovery: #facade::Recovery<#error, #facade::LexError #location>);
        let handles = quote!(where __Recovery: #facade::ErrorMode<#error, #facade::LexError>);
        let text = match self.program.input {
            Input::Plain => Some((
                quote!(&__lrgen::Str),
                quote!(parse_text(__lex(__text), __text.as_bytes(), self.errors)),
            )),
            Input::Lexer(ref lexer) => {
                let call = quote!(parse_lexed::<__Converted<#arguments>>(__text, self.errors));
                Some((self.ty(lexer.text).clone(), call))
            }
            Input::Tokens(_) => None,
        };
        let method = if self.reads_bytes() { quote!(parse_bytes) } else { quote!(parse_str) };
        let parse_str = text.map(|(ty, call)| {
            let driver = match self.program.syntax {
                Some(_) => quote!(
                    ({
                        let mut __driver = self.driver;
                        __driver.semantics().syntax.reserve_for(__text);
                        __driver
                    })
                ),
                None => quote!(self.driver),
            };
            quote! {
                /// Parses a text. Spans are byte offsets.
                pub fn #method(self, __text: #ty) -> #result #handles {
                    #driver.#call.#take_with_text
                }
            }
        });
        let keep_source = self
            .program
            .syntax
            .as_ref()
            .map(|_| quote!(self.driver.semantics().syntax.set_source(__text);));
        let with_offsets = location.is_none().then(|| quote! {
            /// Gives the text that the spans of `parse_spanned` refer to, so that repair sees
            /// its indentation and its spelling, and a syntax tree has its text.
            #[must_use]
            pub fn source(mut self, __text: &__lrgen::Str) -> Self {
                self.driver.set_source(__text);
                #keep_source
                self
            }

            /// Parses tokens. A token's span is `index..index + 1`.
            pub fn parse(self, __tokens: impl ::core::iter::IntoIterator<Item = #token>) -> #result #handles {
                self.driver.parse(::core::iter::IntoIterator::into_iter(__tokens), self.errors).#take
            }
        });
        let [parse_spanned, push, finish] = match location {
            Some(_) => [quote!(parse_located), quote!(push_located), quote!(finish_located)],
            None => [quote!(parse_spanned), quote!(push), quote!(finish)],
        };
        let as_lalrpop = self.lalrpop_method(&value, &take);
        let debug_name = name.to_string();
        quote! {
            impl #parameters #name<#arguments __Recovery> #bounds {
                /// Fails the parse when more than `limit` symbols would be on the stack.
                #[must_use]
                pub fn max_depth(mut self, __limit: ::core::primitive::usize) -> Self {
                    self.driver.set_max_depth(__limit);
                    self
                }

                #with_offsets

                /// Parses tokens that come with spans, from a lexer that may fail.
                pub fn parse_spanned<__Lexer>(
                    self,
                    __tokens: impl ::core::iter::IntoIterator<Item: #facade::SpannedToken<#token #location, Error = __Lexer>>,
                ) -> __lrgen::Result<#value, #facade::ParseError<#error, __Lexer #location>>
                where
                    __Recovery: #facade::ErrorMode<#error, __Lexer #location>,
                {
                    self.driver.#parse_spanned(::core::iter::IntoIterator::into_iter(__tokens), self.errors).#take
                }

                #parse_str

                #as_lalrpop

                /// Reads one token. A token that is refused changes nothing, so another can be tried.
                pub fn push(&mut self, __token: #token, __span: #range)
                    -> __lrgen::Result<(), #failure> #recovers
                {
                    self.driver.#push(__token, __span, &mut self.errors)
                }

                /// The terminals that can come next.
                #[must_use]
                pub fn expected(&self) -> __lrgen::Vec<#facade::TerminalName> {
                    self.driver.expected()
                }

                /// Whether this token can come next. Unlike `push`, it leaves the token with you.
                #[must_use]
                pub fn accepts(&self, __token: &#token) -> ::core::primitive::bool {
                    self.driver.accepts(__token)
                }

                /// Ends the input of `push`.
                pub fn finish(self) -> #result #recovers {
                    self.driver.#finish(self.errors).#take
                }
            }

            impl #parameters ::core::fmt::Debug for #name<#arguments __Recovery> #bounds {
                fn fmt(&self, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    __f.debug_struct(#debug_name).finish_non_exhaustive()
                }
            }
        }
    }

    /// What the adapters of `lrgen import` call. Only a grammar that computes values has it.
    fn lalrpop_method(&self, value: &TokenStream, take: &TokenStream) -> Option<TokenStream> {
        if self.program.builds_tree || self.program.syntax.is_some() {
            return None;
        }
        let (facade, token, error) = (&self.facade, self.token(), self.error_type());
        let location = self.location_argument();
        let parse = match location {
            Some(_) => quote!(parse_located_as_lalrpop),
            None => quote!(parse_as_lalrpop),
        };
        Some(quote! {
            /// Like `parse_spanned`, but recovers as LALRPOP does, whatever `recover` or `repair`
            /// have asked for. An error comes with the token that was refused.
            pub fn parse_as_lalrpop<__Lexer>(
                self,
                __tokens: impl ::core::iter::IntoIterator<Item: #facade::SpannedToken<#token #location, Error = __Lexer>>,
            ) -> __lrgen::Result<#value, (#facade::ParseError<#error, __Lexer #location>, __lrgen::Option<#token>)> {
                self.driver.#parse(::core::iter::IntoIterator::into_iter(__tokens)).#take
            }
        })
    }

    /// The type of the value of the entry point with this index, and a method call that takes it from
    /// the result of a parse. With `has_text`, that parse has read `__text`.
    fn result(&self, entry: usize, has_text: bool) -> (TokenStream, TokenStream) {
        if let Some(syntax) = &self.program.syntax {
            let tree = self.finish_syntax_tree(syntax, entry, has_text);
            return (self.syntax_tree_type(syntax), quote!(and_then(|__done| #tree)));
        }
        let ty = self.program.nonterminal_types[self.program.entries[entry].nonterminal.index()];
        let (facade, stack) = (&self.facade, stack(ty, Span::call_site()));
        let (ty, take) = match ty {
            _ if self.program.builds_tree => {
                (quote!(#facade::Tree), quote!(|__done| __done.tree.finish()))
            }
            TypeId::UNIT => (quote!(()), quote!(|_| ())),
            _ => (self.ty(ty).clone(), quote!(|mut __done| __done.#stack.pop())),
        };
        (ty, quote!(map(#take)))
    }
}
