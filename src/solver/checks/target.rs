//! Whether the drive is the one that the designer asked for.

use super::checker::Checker;
use crate::design::Target;
use crate::solver::finding::Finding;

impl Checker<'_> {
    pub(super) fn target(&mut self, target: &Target) {
        let drive = self.drive;
        if let Some(wanted) = self.design.wanted_rpm(target) {
            let wheel = self.design.driven();
            let (rpm, tolerance_pct) = (drive.duty.wheels[wheel].speed_rpm, target.tolerance());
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
            if let Some((most_n, load_n)) =
                target.max_shaft_load_n.zip(drive.shaft_loads.get(wheel).map(|load| load.peak_n()))
            {
                self.flag(load_n > most_n, Finding::TargetShaftLoad { wheel, load_n, most_n });
            }
        }
    }
}
