//! Whether each wheel and its hub suit the belt and the shaft.

use super::checker::Checker;
use crate::catalog::{Material, Supply};
use crate::design::{Role, Wheel};
use crate::geometry::Side;
use crate::solver::finding::Finding;
use crate::solver::forces::Strand;
use crate::solver::machining::{Balancing, balancing};
use crate::solver::rating::SLACK;
use crate::solver::slip::Slip;

impl Checker<'_> {
    pub(super) fn wheel(&mut self, wheel: usize) {
        let (drive, pulley) = (self.drive, &self.design.pulleys[wheel]);
        let meets_teeth = pulley.side == Side::Inside || drive.product.profile.double_sided;
        match pulley.wheel {
            Wheel::Toothed(teeth) => self.toothed(wheel, teeth, meets_teeth),
            Wheel::Flat(diameter_mm) => self.flat(wheel, diameter_mm, meets_teeth),
        }
        if let Balancing::TwoPlanes { grade } = balancing(&drive.wheels[wheel], drive) {
            self.findings.push(Finding::Balancing { wheel, grade });
        }
        if self.design.is_loaded(wheel) {
            self.loaded(wheel);
        }
        let is_tight = drive.spans.get(wheel).is_some_and(|span| span.strand == Some(Strand::Tight));
        self.flag(pulley.role == Role::Idler && is_tight, Finding::IdlerInTightSpan { wheel });
    }

    fn toothed(&mut self, wheel: usize, teeth: u32, meets_teeth: bool) {
        let (drive, least) = (self.drive, self.drive.product.min_teeth);
        self.flag(teeth < least, Finding::TooFewTeeth { wheel, teeth, least });
        self.flag(!meets_teeth, Finding::ToothedOnBack { wheel });
        let repeats = drive.layout.belt_teeth().is_some_and(|belt| belt % teeth == 0);
        self.flag(
            repeats && self.design.is_loaded(wheel) && drive.axis().is_none(),
            Finding::SameTeethMeet { wheel },
        );
        let Some(stock) = drive.wheels[wheel].part.stock() else {
            return self.findings.push(Finding::MadeToOrder { wheel });
        };
        self.flag(stock.supply != Supply::Stock, Finding::PulleyNotStock { wheel });
        let (speed, limit) = (drive.top_speed_m_s, drive.product.limits.cast_iron_m_s);
        self.flag(
            stock.material == Some(Material::CastIron) && speed > limit,
            Finding::CastTooFast { wheel, speed, limit },
        );
    }

    fn flat(&mut self, wheel: usize, diameter_mm: f64, meets_teeth: bool) {
        let product = &self.drive.product;
        let least_mm = match self.design.pulleys[wheel].side {
            Side::Inside => product.pitch_diameter_mm(product.min_teeth),
            Side::Outside => product.min_back_idler_mm,
        };
        self.flag(diameter_mm < least_mm - 0.005, Finding::IdlerTooSmall { wheel, diameter_mm, least_mm });
        let over_mm = (!product.no_flat_inside_idler)
            .then(|| product.pitch_diameter_mm(product.limits.flat_idler_over_teeth));
        self.flag(
            meets_teeth && over_mm.is_none_or(|over| diameter_mm <= over),
            Finding::FlatInside { wheel, over_mm },
        );
    }

    fn loaded(&mut self, wheel: usize) {
        let (drive, rule) = (self.drive, &self.drive.product.method.rating);
        match (drive.teeth_in_mesh(wheel), rule.least_mesh(), rule.full_mesh()) {
            (Some(teeth), least, _) if teeth < least => {
                self.findings.push(Finding::NoMesh { wheel, teeth, least })
            }
            (Some(teeth), _, full) if teeth < full => {
                self.findings.push(Finding::FewInMesh { wheel, teeth, full })
            }
            _ => {}
        }
        let (ratio, most) = (drive.duty.wheels[wheel].ratio, drive.product.limits.max_ratio);
        let ratio = ratio.max(1.0 / ratio);
        self.flag(ratio > most + SLACK, Finding::HighRatio { wheel, ratio, most });
    }

    pub(super) fn hub(&mut self, wheel: usize) {
        let (pulley, result) = (&self.design.pulleys[wheel], &self.drive.wheels[wheel]);
        let (part, hold_nm) = (&result.part, result.hold_nm);
        if let Some(bore_mm) = pulley.bore_mm {
            let (least, most) = part.bore_range_mm();
            let groove_mm =
                if result.teeth.is_some() { self.drive.product.profile.tooth_height_mm } else { 0.0 };
            let root_mm = part.outside_mm - 2.0 * groove_mm;
            if !part.takes_bore(bore_mm) || bore_mm >= root_mm {
                return self.findings.push(Finding::Bore {
                    wheel,
                    bore_mm,
                    range: (least, most.unwrap_or(root_mm)),
                });
            }
            self.flag(
                part.bush.as_ref().is_some_and(|bush| !bush.has_bore(bore_mm)),
                Finding::UnlistedBore { wheel, bore_mm },
            );
            self.flag(result.teeth.is_some() && most.is_none(), Finding::BoreUnchecked { wheel });
        }
        self.flag(
            pulley.keyless && part.bush.is_none() && hold_nm > 0.0,
            Finding::KeylessHub { wheel, hold_nm },
        );
        if let Some(slip) = part.bush.as_ref().map(|bush| Slip::of(bush, pulley)) {
            let certain = !part.shaft_decides;
            self.flag(hold_nm > slip.least_nm, Finding::BushSlips { wheel, hold_nm, slip, certain });
        }
    }
}
