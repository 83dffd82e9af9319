//! The symbolic automaton's equations, and the steps of their solution.

use std::collections::BTreeMap;
use std::io::{self, Write};

use lrgen_core::automaton::symbolic::VariableId;

use super::page::{Sets, heading, list};
use crate::destination::Out;
use crate::report::Symbolic;
use crate::report::names::Variable;

pub fn write(out: &mut Out, symbolic: &Symbolic, sets: &mut Sets) -> io::Result<()> {
    let Symbolic { automaton, reduced, solution } = symbolic;
    let equations = &automaton.equations;
    heading(out, "Equations")?;
    for x in equations.all_variables() {
        let parts = symbolic.right_side(x).into_iter();
        let parts = parts.map(|set| sets.symbolic_text(set.terminals(), &set.variables));
        writeln!(out, "  {} = {}", Variable(x), parts.collect::<Vec<_>>().join(" ∪ "))?;
    }

    heading(out, "Classes")?;
    let text = |x| Variable(x).to_string();
    let reducing = equations.all_variables().filter(|&x| equations.is_reducing(x));
    list(out, "  reducing, set aside: ", reducing.map(text))?;
    let mut classes: BTreeMap<VariableId, Vec<VariableId>> = BTreeMap::new();
    for (x, class) in equations.all_variables().filter_map(|x| Some((x, reduced.class(x)?))) {
        classes.entry(class).or_default().push(x);
    }
    for (class, members) in classes {
        list(out, &format!("  class of {}: ", Variable(class)), members.into_iter().map(text))?;
    }

    heading(out, "Reduced system")?;
    for (x, ground, variables) in reduced.equations() {
        writeln!(out, "  {} = {}", Variable(x), sets.symbolic_text(ground, &variables))?;
    }

    heading(out, "Values")?;
    for x in equations.all_variables() {
        writeln!(out, "  val({}) = {}", Variable(x), sets.text(solution.value(x)))?;
    }
    Ok(())
}
