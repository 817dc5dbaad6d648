//! Whether the drive is the one that the designer asked for.

use super::checker::Checker;
use crate::design::Target;
use crate::solver::finding::Finding;

impl Checker<'_> {
    pub(super) fn target(&mut self, target: &Target) {
        let drive = self.drive;
        let wheel = self.design.driven();
        if let Some((wanted, turning)) = self.design.wanted_rpm(target).zip(drive.turning.get(wheel)) {
            let (rpm, tolerance_pct) = (turning.speed_rpm, target.tolerance());
            self.flag(!target.takes_speed(rpm), Finding::TargetSpeed { wheel, rpm, wanted, tolerance_pct });
        }
        if let Some((centre_mm, range)) = drive.layout.centre_mm().zip(target.centre_mm) {
            self.flag(!target.takes_centres(centre_mm), Finding::TargetCentres { centre_mm, range });
        }
        if let (Some(most_mm), width_mm) = (target.max_width_mm, drive.width_mm) {
            self.flag(!target.takes_width(width_mm), Finding::TargetWidth { width_mm, most_mm });
        }
        for (wheel, result) in drive.wheels.iter().enumerate() {
            if let (Some(most_mm), diameter_mm) = (target.max_diameter_mm, result.pitch_diameter_mm) {
                self.flag(
                    !target.takes_diameter(diameter_mm),
                    Finding::TargetDiameter { wheel, diameter_mm, most_mm },
                );
            }
            let limits = [target.max_shaft_load_n, self.design.pulleys[wheel].max_load_n];
            if let Some((most_n, load)) =
                limits.into_iter().flatten().reduce(f64::min).zip(drive.shaft_loads.get(wheel))
            {
                let (load_n, case) = (load.peak_n(), load.peak_case().map(|case| drive.cases[case].kind));
                self.flag(load_n > most_n, Finding::TargetShaftLoad { wheel, load_n, most_n, case });
            }
        }
    }
}
