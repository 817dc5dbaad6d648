//! Whether each wheel and its hub suit the belt and the shaft.

use std::f64::consts::PI;

use super::checker::Checker;
use crate::catalog::{Keyway, Motors, Supply};
use crate::design::{Role, Wheel};
use crate::geometry::Side;
use crate::solver::findings::Finding;
use crate::solver::findings::severity::Severity;
use crate::solver::hardware::blank::Blank;
use crate::solver::hardware::fault::LEAST_WALL_MM;
use crate::solver::hardware::machining::{Balancing, balancing};
use crate::solver::hardware::parts::Origin;
use crate::solver::hardware::slip::Slip;
use crate::solver::rounding::ROUNDING;
use crate::units::KW_PER_HP;

/// Gates asks for this much on a loaded pulley, however many teeth are in mesh.
const LEAST_WRAP_DEG: f64 = 60.0;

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
            self.motor_pulley(wheel);
            self.flag(self.design.turns_the_wrong_way(wheel), Finding::WrongDirection { wheel });
        } else if pulley.role == Role::Idler {
            self.small_idler(wheel);
            let rpm = 60_000.0 * drive.top_speed_m_s / (PI * drive.wheels[wheel].pitch_diameter_mm);
            if let Some(most_rpm) = drive.product.most_idler_rpm(!meets_teeth) {
                self.flag(rpm > most_rpm * (1.0 + ROUNDING), Finding::FastIdler { wheel, rpm, most_rpm });
            }
        }
    }

    fn motor_pulley(&mut self, wheel: usize) {
        let Some(hp) = self.design.pulleys[wheel].nema_motor_hp else { return };
        // A motor that gives more than its rating and NEMA's usual service factor allow must be a larger one.
        let at_least = |power_kw: Option<f64>| {
            power_kw.map(|kw| kw / KW_PER_HP).filter(|&given| given > 1.15 * hp).unwrap_or(hp)
        };
        let least_mm = (self.drive.turning.get(wheel)).and_then(|turning| {
            Motors::built_in().smallest_pulleys.diameter_mm(at_least(turning.power_kw), turning.speed_rpm)
        });
        let outside_mm = self.drive.wheels[wheel].part.outside_mm;
        self.flag(
            least_mm.is_none_or(|least| outside_mm < least),
            Finding::MotorPulley { wheel, outside_mm, least_mm },
        );
    }

    fn small_idler(&mut self, wheel: usize) {
        let wheels = &self.drive.wheels;
        let size_mm = |wheel: usize| {
            if wheels[wheel].teeth.is_some() {
                wheels[wheel].pitch_diameter_mm
            } else {
                wheels[wheel].part.outside_mm
            }
        };
        let Some(pulley) = self.design.loaded().min_by(|&a, &b| size_mm(a).total_cmp(&size_mm(b))) else {
            return;
        };
        self.flag(size_mm(wheel) < size_mm(pulley) - 0.005, Finding::SmallIdler { wheel, pulley });
    }

    fn toothed(&mut self, wheel: usize, teeth: u32, meets_teeth: bool) {
        let (drive, back_bent) = (self.drive, self.design.bends_backwards());
        let is_idler = self.design.pulleys[wheel].role == Role::Idler;
        let least = if is_idler {
            drive.product.least_idler_teeth(back_bent)
        } else {
            drive.product.least_teeth(back_bent)
        };
        self.flag(teeth < least, Finding::TooFewTeeth { wheel, teeth, least });
        self.flag(
            is_idler && meets_teeth && drive.teeth_in_mesh(wheel) == Some(0),
            Finding::IdlerOutOfMesh { wheel },
        );
        self.flag(!meets_teeth, Finding::ToothedOnBack { wheel });
        let part = &drive.wheels[wheel].part;
        self.flag(part.is_made_to_order(), Finding::MadeToOrder { wheel });
        self.flag(part.supply() == Some(Supply::Order), Finding::PulleyNotStock { wheel });
        let (speed, limit) = (drive.top_speed_m_s, drive.product.limits.cast_iron_m_s);
        self.flag(matches!(part.origin, Origin::MadeInSteel), Finding::CastTooFast { wheel, speed, limit });
    }

    fn flat(&mut self, wheel: usize, diameter_mm: f64, meets_teeth: bool) {
        let product = &self.drive.product;
        let least_mm = match self.design.pulleys[wheel].side {
            Side::Inside => {
                product.min_inside_idler_mm.unwrap_or(product.pitch_diameter_mm(product.min_teeth))
            }
            Side::Outside => product.min_back_idler_mm,
        };
        if diameter_mm < least_mm - 0.005 {
            return self.findings.push(Finding::IdlerTooSmall { wheel, diameter_mm, least_mm });
        }
        let over_mm = (!product.no_flat_inside_idler)
            .then(|| product.pitch_diameter_mm(product.limits.flat_idler_over_teeth));
        // A maker who prints the smallest flat idler on the teeth allows any larger one.
        let is_doubtful = meets_teeth && product.min_inside_idler_mm.is_none();
        self.flag(
            is_doubtful && over_mm.is_none_or(|over| diameter_mm <= over),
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
        if let Some(wrap_deg) = drive.wrap_deg(wheel).filter(|&wrap_deg| wrap_deg < LEAST_WRAP_DEG - ROUNDING)
        {
            self.findings.push(Finding::SmallWrap { wheel, wrap_deg, least_deg: LEAST_WRAP_DEG });
        }
        let (ratio, most) = (self.ratio_to_drivers(wheel), drive.product.limits.max_ratio);
        self.flag(ratio > most + ROUNDING, Finding::HighRatio { wheel, ratio, most });
    }

    /// The greatest ratio, up or down, from any driver to a driven wheel.
    fn ratio_to_drivers(&self, wheel: usize) -> f64 {
        let links = &self.drive.train.links;
        let drivers =
            self.design.with_role(Role::Driver).filter(|_| self.design.pulleys[wheel].role == Role::Driven);
        drivers
            .map(|driver| links[wheel].ratio / links[driver].ratio)
            .fold(1.0, |most, ratio| ratio.max(1.0 / ratio).max(most))
    }

    pub(super) fn hub(&mut self, wheel: usize) {
        let (pulley, fitted) = (&self.design.pulleys[wheel], &self.drive.wheels[wheel]);
        let (part, hold_nm) = (&fitted.part, fitted.hold_nm);
        if let Some(finding) = pulley.bore_mm.and_then(|bore_mm| self.bore(wheel, bore_mm)) {
            let does_not_fit = finding.severity() == Severity::Error;
            self.findings.push(finding);
            if does_not_fit {
                return;
            }
        }
        if pulley.has_own_make() {
            let fault = Blank::of(self.design, self.drive, wheel).fault(self.drive.width_mm);
            self.findings.extend(fault.map(|fault| Finding::CannotBeMade { wheel, fault: Box::new(fault) }));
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

    fn bore(&self, wheel: usize, bore_mm: f64) -> Option<Finding> {
        let part = &self.drive.wheels[wheel].part;
        let (bores, fits) = (part.bores(), part.takes_bore(bore_mm));
        let keyway = self.design.keyway(wheel);
        let keyway_mm = keyway.map(|keyway| keyway.top_mm - bore_mm / 2.0);
        let wall_mm = self.drive.groove_root_mm(wheel) / 2.0 - keyway.map_or(bore_mm / 2.0, Keyway::reach_mm);
        let is_idler = self.design.pulleys[wheel].role == Role::Idler;
        match &part.origin {
            _ if !fits && !is_idler && (part.stock().is_some() || part.bush.is_some()) => {
                Some(Finding::Bore { wheel, bore_mm, bores })
            }
            _ if bore_mm >= part.root_mm => {
                Some(Finding::BoreThroughTeeth { wheel, bore_mm, root_mm: part.root_mm })
            }
            _ if wall_mm < LEAST_WALL_MM - ROUNDING && part.bush.is_none() => {
                Some(Finding::NoWall { wheel, bore_mm, keyway_mm, wall_mm, least_mm: LEAST_WALL_MM })
            }
            // An idler has bearings, and no hub to speak of.
            _ if is_idler => None,
            Origin::Flat if !self.design.is_loaded(wheel) => None,
            _ if !fits => Some(Finding::ThinHub { wheel, bore_mm, most_mm: bores.most_mm }),
            _ if bores.assumed && !part.is_made_to_order() => {
                Some(Finding::BoreUnchecked { wheel, most_mm: bores.most_mm })
            }
            _ => part
                .bush
                .as_ref()
                .filter(|bush| !bush.has_bore(bore_mm))
                .map(|_| Finding::UnlistedBore { wheel, bore_mm }),
        }
    }
}
