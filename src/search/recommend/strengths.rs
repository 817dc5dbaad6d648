//! What pulleys ask of a belt and what each grade can give, worked out once for all that share them.

use rustc_hash::FxHashMap;

use super::branch::Branch;
use crate::design::{Design, Duty};
use crate::solver::bounds::{Need, OperatingKey, Strength};

#[derive(Default)]
pub struct Strengths<'a> {
    /// By the loaded pulleys' teeth.
    needs: FxHashMap<Vec<u32>, Vec<Need>>,
    /// By branch and small pulley: each of the branch's grades. `None`: no rating.
    known: FxHashMap<(usize, OperatingKey), Vec<Option<Strength<'a>>>>,
}

/// A grade that may be strong enough.
#[derive(Clone, Copy)]
pub struct StrongGrade<'a> {
    /// In its branch.
    pub index: usize,
    /// Against the need that leaves it the least reserve. An axis has no need that is known beforehand.
    pub weakest: Option<Strength<'a>>,
}

impl<'a> Strengths<'a> {
    /// The grades that are not too weak on the design's wheels, in their order.
    pub fn strong_grades(&mut self, design: &Design, branch: &Branch<'a>) -> Vec<StrongGrade<'a>> {
        let mut grades: Vec<_> =
            (0..branch.grades.len()).map(|index| StrongGrade { index, weakest: None }).collect();
        let Duty::Rotary(duty) = &design.duty else { return grades };
        let teeth = design.loaded().filter_map(|wheel| design.pulleys[wheel].wheel.teeth()).collect();
        for need in self.needs.entry(teeth).or_insert_with(|| Need::each(design, duty, branch.product())) {
            let key = (branch.index, need.operating_key(branch.rates_by_ratio));
            let each =
                || branch.grades.iter().map(|grade| need.strength(grade.product, branch.width_mm)).collect();
            let known = self.known.entry(key).or_insert_with(each);
            grades.retain_mut(|grade| {
                let Some(strength) = known[grade.index].map(|strength| need.met_by(strength)) else {
                    return false;
                };
                grade.weakest =
                    grade.weakest.filter(|other| other.reserve() < strength.reserve()).or(Some(strength));
                strength.may_carry_on_some_belt()
            });
        }
        grades
    }
}
