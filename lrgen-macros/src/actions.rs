//! A function for each production that has work to do: it pops the body's values and returns that
//! of the left side.
//!
//! Every token here has a span of the user's, never the call's. That of the call changes with any
//! edit to the grammar, and rustc would check and compile all actions again.

use lrgen_syntax::program::{Action, ActionId, Boundary, Form, TypeId, Value};
use lrgen_syntax::with_stream;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, TokenStreamExt, quote_spanned};

use crate::emitter::{Emitter, number, stack};
use crate::lints;

pub fn action_name(action: ActionId, span: Span) -> Ident {
    Ident::new(&format!("__action{}", action.index()), span)
}

impl Emitter<'_> {
    /// An action that takes its bindings as arguments, for productions to call.
    pub fn action_function(&self, id: ActionId, action: &Action) -> TokenStream {
        let span = action.block.span_open();
        let (mut parameters, range) = (TokenStream::new(), self.ty(TypeId::SPAN));
        for parameter in &action.parameters {
            let (binding, ty) = (&parameter.binding, self.ty(parameter.ty));
            parameters.extend(match binding.with_span {
                true => quote_spanned!(span=> #binding: (#ty, #range),),
                false => quote_spanned!(span=> #binding: #ty,),
            });
        }
        parameters.append_all(action.span.iter().map(|name| quote_spanned!(span=> #name: #range)));
        let (name, result) = (action_name(id, span), self.result_type(action));
        let output =
            match self.program.error_type.filter(|_| action.is_fallible).map(|ty| self.ty(ty)) {
                Some(error) => quote_spanned!(span=> -> __lrgen::Result<#result, #error>),
                None => self.action_output(action),
            };
        let body = self.action_body(action, TokenStream::new());
        let allowed = lints::for_bindings(bound_names(action), span);
        quote_spanned!(span=> #allowed fn #name(__parser: &mut Self, #parameters) #output #body)
    }

    /// An action that pops its own bindings: half the functions for rustc to compile. It serves a
    /// production that alone uses the action, and has only plain symbols and the position `marks`.
    pub fn fused_function(
        &self,
        name: &Ident,
        action: &Action,
        value: &Value,
        marks: &[Boundary],
    ) -> TokenStream {
        let span = action.block.span_open();
        let mut statements = TokenStream::new();
        if let Some(name) = &action.span {
            let whole = self.span_in_action(between(value.len, 0, span), span);
            statements.extend(quote_spanned!(span=> let #name = #whole;));
        }
        let (mut marks, mut depth) = (marks.iter(), 0);
        for (index, part) in value.parts.iter().enumerate().rev() {
            let mark = if part.len == 0 { marks.next_back() } else { None };
            depth += part.len;
            let Some(parameter) = action.parameters.iter().find(|it| it.part == index) else {
                if part.ty != TypeId::UNIT && mark.is_none() {
                    let stack = stack(part.ty, span);
                    statements.extend(quote_spanned!(span=> __parser.#stack.discard();));
                }
                continue;
            };
            let (binding, own) = (
                &parameter.binding,
                match mark {
                    Some(&mark) => self.position(mark, value.len, span),
                    None => pop(part.ty, span),
                },
            );
            statements.extend(if binding.with_span {
                let range = self.span_in_action(between(depth, depth - part.len, span), span);
                quote_spanned!(span=> let #binding = (#own, #range);)
            } else {
                quote_spanned!(span=> let #binding = #own;)
            });
        }
        let (output, body) = (self.action_output(action), self.action_body(action, statements));
        let allowed = lints::for_bindings(bound_names(action), span);
        quote_spanned!(span=> #allowed fn #name(__parser: &mut Self) #output #body)
    }

    fn span_in_action(&self, range: TokenStream, span: Span) -> TokenStream {
        self.user_span(&quote_spanned!(span=> __parser), range, span)
    }

    fn action_body(&self, action: &Action, mut statements: TokenStream) -> TokenStream {
        let (span, block) = (action.block.span_open(), &action.block);
        let is_bound = |name| bound_names(action).any(|bound| bound == name);
        let contexts = self.contexts.iter().filter(|context| !is_bound(&context.name));
        statements.append_all(contexts.map(|context| context.binding(action)));
        if statements.is_empty() {
            quote_spanned!(span=> #block)
        } else {
            // In an arm the block's braces are not needless, and in every edition its temporaries
            // are dropped before the bindings that they may borrow.
            let statements = quote_spanned!(span=> #statements match () { () => #block });
            with_stream(block, statements).into()
        }
    }

    /// A production whose value is made by EBNF, by passing through, or by calling actions.
    pub fn production_function(
        &self,
        name: &Ident,
        value: &Value,
        marks: &[Boundary],
        span: Span,
    ) -> TokenStream {
        let mut body = Body {
            emitter: self,
            span,
            len: value.len,
            marks: marks.iter(),
            pops: Vec::new(),
            statements: TokenStream::new(),
            locals: 0,
        };
        let result = body.evaluate(value, 0);
        let (pops, statements) = (body.pops.iter().rev(), body.statements);
        let (output, result) = if self.is_fallible(value) {
            let (ty, error) = (self.ty(value.ty), self.error_type());
            let output = quote_spanned!(span=> -> __lrgen::Result<#ty, __lrgen::Failure<#error>>);
            (output, quote_spanned!(span=> __lrgen::Result::Ok(#result)))
        } else {
            (self.output(value.ty, span), result)
        };
        quote_spanned!(span=> fn #name(__parser: &mut Self) #output { #(#pops)* #statements #result })
    }

    pub fn is_fallible(&self, value: &Value) -> bool {
        matches!(value.form, Form::Call(action) if self.program.actions[action.index()].is_fallible)
            || value.parts.iter().any(|part| self.is_fallible(part))
    }

    /// An action's result type with the spans of its own rule, which a type error then points at.
    fn result_type<'t>(&'t self, action: &'t Action) -> &'t TokenStream {
        action.written_result.as_ref().unwrap_or_else(|| self.ty(action.result))
    }

    fn action_output(&self, action: &Action) -> TokenStream {
        match &action.written_result {
            Some(ty) => quote_spanned!(action.rule=> -> #ty),
            None => self.output(action.result, action.rule),
        }
    }

    /// The `()` of a rule without a type has the span of the rule's name, so that rustc points there.
    fn output(&self, ty: TypeId, rule: Span) -> TokenStream {
        let tokens = self.ty(ty);
        if ty == TypeId::UNIT {
            quote_spanned!(rule=> -> ())
        } else {
            quote_spanned!(rule=> -> #tokens)
        }
    }
}

/// The names that an action binds.
fn bound_names(action: &Action) -> impl Iterator<Item = &Ident> {
    action.parameters.iter().flat_map(|parameter| &parameter.binding.names).chain(&action.span)
}

fn pop(ty: TypeId, span: Span) -> TokenStream {
    let stack = stack(ty, span);
    if ty == TypeId::UNIT {
        quote_spanned!(span=> ())
    } else {
        quote_spanned!(span=> __parser.#stack.pop())
    }
}

fn between(from: usize, to: usize, span: Span) -> TokenStream {
    let (from, to) = (number(from, span), number(to, span));
    quote_spanned!(span=> __parser.spans.between(#from, #to))
}

/// The statements of a production's function.
struct Body<'a> {
    emitter: &'a Emitter<'a>,
    span: Span,
    /// The symbols in the production.
    len: usize,
    /// The boundaries of the `%ahead` and `%behind` that are still to come.
    marks: std::slice::Iter<'a, Boundary>,
    /// From left to right.
    pops: Vec<TokenStream>,
    statements: TokenStream,
    locals: usize,
}

impl Body<'_> {
    /// An expression without effects for a value whose symbols start at `position`.
    fn evaluate(&mut self, value: &Value, position: usize) -> TokenStream {
        let span = self.span;
        let mut starts = vec![position];
        let mut parts = Vec::new();
        for part in &value.parts {
            let start = starts[parts.len()];
            parts.push(self.evaluate(part, start));
            starts.push(start + part.len);
        }
        match &value.form {
            Form::Symbol if value.ty != TypeId::UNIT => {
                let (local, popped) = (self.local(), pop(value.ty, span));
                self.pops.push(quote_spanned!(span=> let #local = #popped;));
                quote_spanned!(span=> #local)
            }
            Form::Symbol | Form::Unit => quote_spanned!(span=> ()),
            Form::Position(_) => {
                let mark =
                    self.marks.next().map(|&mark| self.emitter.position(mark, self.len, span));
                self.bind(&mark.unwrap_or_default(), value.ty).into_token_stream()
            }
            Form::SpanOfRecovered => quote_spanned!(span=> #(#parts)*.span),
            Form::Pass(part, _) if value.parts[*part].ty == value.ty => parts.swap_remove(*part),
            Form::Pass(part, symbol) => {
                // The types differ in text. If they really do, rustc's error lands on the symbol.
                let mut passed = self.bind(&parts[*part], value.parts[*part].ty);
                passed.set_span(symbol.resolved_at(span));
                let checked = self.bind(&quote_spanned!(span=> #passed), value.ty);
                quote_spanned!(span=> #checked)
            }
            Form::Tuple(chosen) => {
                let chosen = chosen.iter().map(|&part| &parts[part]);
                quote_spanned!(span=> (#(#chosen),*))
            }
            Form::None => quote_spanned!(span=> __lrgen::Option::None),
            Form::Some => quote_spanned!(span=> __lrgen::Option::Some(#(#parts)*)),
            Form::EmptyList => quote_spanned!(span=> __lrgen::Vec::new()),
            Form::One => quote_spanned!(span=> __lrgen::one(#(#parts)*)),
            Form::Append => {
                let (list, element) = (parts.first(), parts.last());
                quote_spanned!(span=> __lrgen::appended(#list, #element))
            }
            Form::Call(action) => self.call(*action, &parts, &starts),
        }
    }

    fn call(&mut self, id: ActionId, parts: &[TokenStream], starts: &[usize]) -> TokenStream {
        let (emitter, span, len) = (self.emitter, self.span, self.len);
        let action = &emitter.program.actions[id.index()];
        let extent =
            |first: usize, end: usize| between(len - starts[first], len - starts[end], span);
        // Spans borrow the parser, so they are computed before the call.
        let mut arguments = Vec::new();
        for parameter in &action.parameters {
            let (part, own) = (&parts[parameter.part], extent(parameter.part, parameter.part + 1));
            arguments.push(if parameter.binding.with_span {
                let own = self.bind(&emitter.span_in_action(own, span), TypeId::SPAN);
                quote_spanned!(span=> (#part, #own))
            } else {
                part.clone()
            });
        }
        let whole = extent(0, parts.len());
        if action.span.is_some() {
            let whole = emitter.span_in_action(whole.clone(), span);
            arguments.push(self.bind(&whole, TypeId::SPAN).into_token_stream());
        }
        let function = action_name(id, span);
        let mut call = quote_spanned!(span=> Self::#function(__parser, #(#arguments),*));
        if action.is_fallible {
            call = quote_spanned!(span=> __lrgen::located(#call, #whole)?);
        }
        let result = self.bind(&call, action.result);
        quote_spanned!(span=> #result)
    }

    fn bind(&mut self, expression: &TokenStream, ty: TypeId) -> Ident {
        let (local, ty) = (self.local(), self.emitter.ty(ty));
        self.statements.extend(quote_spanned!(self.span=> let #local: #ty = #expression;));
        local
    }

    fn local(&mut self) -> Ident {
        self.locals += 1;
        Ident::new(&format!("__value{}", self.locals), self.span)
    }
}
