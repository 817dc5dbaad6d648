//! What pulleys ask of a belt and what each grade can give, worked out once for all that share them.

use rustc_hash::FxHashMap;

use super::branch::Branch;
use crate::catalog::Product;
use crate::design::{Design, Duty};
use crate::solver::bounds::{Need, OperatingKey, Strength};

#[derive(Default)]
pub struct Needs {
    /// Their place in `known`, by the loaded pulleys' teeth.
    indices: FxHashMap<Vec<u32>, usize>,
    known: Vec<Vec<Need>>,
    teeth: Vec<u32>,
}

impl Needs {
    /// An axis has none that are known beforehand.
    pub fn of(&mut self, design: &Design, product: &Product) -> &[Need] {
        let Duty::Rotary(duty) = &design.duty else { return &[] };
        self.teeth.clear();
        self.teeth.extend(design.loaded().filter_map(|wheel| design.pulleys[wheel].wheel.teeth()));
        if let Some(&index) = self.indices.get(&self.teeth) {
            return &self.known[index];
        }
        self.indices.insert(self.teeth.clone(), self.known.len());
        self.known.push_mut(Need::each(design, duty, product))
    }
}

/// By branch and small pulley: the branch's grades in order, as far as they were asked for. `None`: no rating.
#[derive(Default)]
pub struct Strengths<'a>(FxHashMap<(usize, OperatingKey), Vec<Option<Strength<'a>>>>);

/// `None` where the product is too weak for one of the `needs` on any belt.
pub fn weakest<'a>(needs: &[Need], product: &'a Product, width_mm: f64) -> Option<Option<Strength<'a>>> {
    needs.iter().try_fold(None, |weakest: Option<Strength>, need| {
        let strength = need.strength(product, width_mm).filter(Strength::may_carry_on_some_belt)?;
        Some(weakest.filter(|weakest| weakest.multiple() < strength.multiple()).or(Some(strength)))
    })
}

impl<'a> Strengths<'a> {
    /// The index and the [`weakest`] of each grade that is not too weak.
    pub fn each_strong(
        &mut self,
        needs: &[Need],
        branch_index: usize,
        branch: &Branch<'a>,
    ) -> impl Iterator<Item = (usize, Option<Strength<'a>>)> {
        let mut alone = match needs {
            [need] => {
                let known = self.0.entry((branch_index, need.operating_key(branch.rates_by_ratio)));
                Some((need, known.or_insert_with(|| Vec::with_capacity(branch.grades.len()))))
            }
            _ => None,
        };
        branch.grades.iter().enumerate().filter_map(move |(index, grade)| {
            let Some((need, known)) = &mut alone else {
                return Some((index, weakest(needs, grade.product, branch.width_mm)?));
            };
            if index == known.len() {
                known.push(need.strength(grade.product, branch.width_mm));
            }
            let strength = need.met_by(known[index]?);
            strength.may_carry_on_some_belt().then_some((index, Some(strength)))
        })
    }
}
