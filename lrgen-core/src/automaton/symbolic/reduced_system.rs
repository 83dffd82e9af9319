//! The paper's Algorithm 5: the reduced system `REqs` for the bypassing variables.

use super::{Equations, VariableId};
use crate::collections::SortByRank;
use crate::collections::{BitMatrix, Rows, SetId, TerminalSet, union_into};

const NO_CLASS: u32 = u32::MAX;

/// The reduced system of equations: the paper's `RVars`, `REqs` and `class`. The equations double
/// as the dependency graph `DG`.
#[derive(Clone, Debug)]
pub struct ReducedSystem {
    /// The variables that remain, `RVars`, in ascending order. Their indices are the vertices of `DG`.
    representatives: Vec<VariableId>,
    /// For each variable, the vertex of its class, or `NO_CLASS` for a reducing variable.
    pub(super) vertices: Vec<u32>,
    pub(super) edges: Rows<u32>,
    pub(super) init: BitMatrix,
}

impl ReducedSystem {
    /// Runs Algorithm 5.
    pub fn new(equations: &Equations) -> Self {
        let mut representatives = Vec::new();
        let mut vertices = vec![NO_CLASS; equations.all_variables().len()];
        for x in equations.all_variables().filter(|&x| !equations.is_reducing(x)) {
            vertices[x.index()] = match sole_other_variable(equations, x) {
                // It is in the first contribution, made by an earlier state, so it has a class.
                Some(other) => vertices[other.index()],
                None => {
                    representatives.push(x);
                    representatives.len() as u32 - 1
                }
            };
        }

        let mut edges = Rows::default();
        let mut init = BitMatrix::new(representatives.len(), equations.ground_sets.width());
        // Each stamp is the last vertex that took in this vertex or this ground set.
        let vertex_stamps = &mut vec![NO_CLASS; representatives.len()][..];
        let ground_stamps = &mut vec![NO_CLASS; equations.ground_sets.count()][..];
        let (grounds, classes) = (equations.grounds.as_slice(), vertices.as_slice());
        for (vertex, &x) in (0..).zip(&representatives) {
            vertex_stamps[vertex as usize] = vertex;
            for &set in equations.contributions(x) {
                if ground_stamps[grounds[set.index()].index()] != vertex {
                    ground_stamps[grounds[set.index()].index()] = vertex;
                    union_into(init.row_mut(vertex as usize), equations.ground(set).0);
                }
                let (variables, mut i) = (equations.variables(set), 0);
                while i < variables.len() {
                    let class = classes[variables[i].index()];
                    if vertex_stamps[class as usize] != vertex {
                        vertex_stamps[class as usize] = vertex;
                        edges.push(class);
                    }
                    i += 1;
                }
            }
            edges.end_row();
        }
        Self { representatives, vertices, edges, init }
    }

    /// The variable that stands for this one, `class(x)`. A reducing variable has none.
    pub fn class(&self, variable: VariableId) -> Option<VariableId> {
        self.representatives.get(self.vertices[variable.index()] as usize).copied()
    }

    /// The reduced equations, `REqs`: each variable with the terminals and variables of its right side.
    pub fn equations(
        &self,
    ) -> impl Iterator<Item = (VariableId, TerminalSet<'_>, Vec<VariableId>)> {
        self.representatives.iter().enumerate().map(|(vertex, &x)| {
            let edges = self.edges.row(vertex).iter();
            let mut variables: Vec<_> =
                edges.map(|&to| self.representatives[to as usize]).collect();
            variables.sort_by_rank(|x| x.0.into());
            (x, TerminalSet(self.init.row(vertex)), variables)
        })
    }
}

/// The variable `x'`, if the equation of `x` is `x ≐ Δ` with `Δ \ {x} = {x'}`.
fn sole_other_variable(equations: &Equations, x: VariableId) -> Option<VariableId> {
    let mut sole = None;
    for &set in equations.contributions(x) {
        if equations.grounds[set.index()] != SetId::EMPTY {
            return None;
        }
        for &other in equations.variables(set) {
            if other != x && *sole.get_or_insert(other) != other {
                return None;
            }
        }
    }
    sole
}
