//! Whether the belt carries its load.

use super::checker::Checker;
use crate::solver::factors::Governs;
use crate::solver::finding::Finding;
use crate::solver::rating::{SLACK, carries};

impl Checker<'_> {
    pub(super) fn strength(&mut self) {
        let (rating, design_kw) = (&self.drive.duty.rating, self.drive.duty.rating.design_kw);
        if let Some(transmissible_kw) = rating.transmissible_kw.filter(|&kw| !carries(kw, design_kw)) {
            self.findings.push(
                match self
                    .drive
                    .axis()
                    .and_then(|axis| Some((axis.permissible_force_n?, axis.design_force_n)))
                {
                    Some((permissible_n, design_n)) => Finding::OverloadedLinear { permissible_n, design_n },
                    None => Finding::Overloaded { transmissible_kw, design_kw },
                },
            );
        }
        if let Some(cord) = self.drive.duty.cord.filter(|cord| cord.force_n > cord.permitted_n) {
            self.findings.push(Finding::CordForce { force_n: cord.force_n, permitted_n: cord.permitted_n });
        }
        self.findings.extend(rating.missing.map(Finding::Unrated));
        self.flag(self.design.belt.entered_rating.is_some() && !rating.typed, Finding::EnteredIgnored);
        if let (Governs::Entered { by_rules }, entered) =
            (self.drive.duty.factors.governed_by, self.drive.duty.factors.c2)
        {
            self.flag(entered < by_rules - SLACK, Finding::LowServiceFactor { entered, by_rules });
        }
    }
}
