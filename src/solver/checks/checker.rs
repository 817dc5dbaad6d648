//! What every check works with.

use crate::design::Design;
use crate::solver::drive::Drive;
use crate::solver::findings::Finding;

pub(super) struct Checker<'a> {
    pub design: &'a Design,
    pub drive: &'a Drive,
    pub findings: &'a mut Vec<Finding>,
}

impl Checker<'_> {
    #[inline(always)] // so that a finding is only built where it applies
    pub fn flag(&mut self, applies: bool, finding: Finding) {
        if applies {
            self.findings.push(finding);
        }
    }
}
