//! What replacing a V-belt or a chain changes, in words.

use crate::catalog::{OldDrive, OldDrives};
use crate::design::Start;
use crate::jobs::{Outcome, Replacement};
use crate::units::{Quantity, Style};

/// A smaller change of speed is not told.
const SAME_SPEED: f64 = 0.0005;

impl Replacement {
    /// For the report of the drive that was chosen.
    pub fn notes(&self, outcome: Outcome, style: Style) -> String {
        let basis = self.efficiency.map_or(String::new(), |old| {
            let [old, new] = [old, OldDrives::built_in().timing_belt_efficiency]
                .map(|part| style.editable(Quantity::Number, part));
            let energy = style.fixed(self.energy_kwh, 0);
            format!(" That assumes {energy} kWh a year, and an efficiency of {old} before and {new} after.")
        });
        let first = format!(
            "This drive was chosen to replace a {}. {}{basis}",
            self.old.words(),
            outcome.words(style)
        );
        [first.trim_end()].into_iter().chain(self.cautions()).collect::<Vec<_>>().join("\n")
    }

    /// What the old drive's slip or stretch used to hide.
    pub fn cautions(&self) -> Vec<&'static str> {
        let is_v_belt = matches!(self.old, OldDrive::VBelt { .. });
        let all = [
            (
                is_v_belt && self.motor.start != Some(Start::Soft),
                "A V-belt slips in a hard start, and a timing belt cannot. If the frame or the motor's base bends, the belt \
                 goes slack and jumps teeth. Check that both are stiff, or use a soft starter.",
            ),
            (
                is_v_belt && self.measured_rpm.is_none() && self.drives_a_flow_machine(),
                "The V-belt slips, so the machine now turns slower than its pulley ratio gives. With a \
                 timing belt it will turn faster, and each 1 % of speed takes 3 % more power. That can \
                 cancel the whole saving. Measure the speed.",
            ),
            (
                is_v_belt && self.measured_rpm.is_none() && !self.drives_a_flow_machine(),
                "The V-belt slips, so the machine will turn a little faster with a timing belt. To keep \
                 the current speed, measure it and enter it.",
            ),
            (
                !is_v_belt,
                "A chain runs with almost no tension. A timing belt pulls on the shafts at rest too, and is wider. Check the \
                 bearings, and keep the chain's oil off the belt.",
            ),
        ];
        all.into_iter().filter_map(|(applies, words)| applies.then_some(words)).collect()
    }
}

impl Outcome {
    /// Whether the new drive takes more energy than the old one.
    pub fn is_a_loss(self) -> bool {
        self.saved_kwh.is_some_and(|kwh| kwh < 0.0)
    }

    pub fn words(self, style: Style) -> String {
        let percent =
            |part: f64| format!("{} {}", style.fixed(100.0 * part.abs(), 1), style.unit(Quantity::Percent));
        let speed = self.faster.filter(|faster| faster.abs() >= SAME_SPEED).map(|faster| {
            let (way, amount) = if faster > 0.0 { ("faster", "more") } else { ("slower", "less") };
            let power = self.more_power.map(|more| format!(", and takes {} {amount} power", percent(more)));
            format!("The machine turns {} {way} than now{}.", percent(faster), power.unwrap_or_default())
        });
        let energy = self.saved_kwh.map(|kwh| {
            // Two digits, since both efficiencies are only typical ones.
            let step = 10_f64.powf((kwh.abs().log10().floor() - 1.0).max(0.0));
            let amount = style.fixed((kwh.abs() / step).round() * step, 0);
            let verb = if self.is_a_loss() { "It uses" } else { "It saves" };
            format!("{verb} about {amount} kWh {}a year.", if self.is_a_loss() { "more " } else { "" })
        });
        speed.into_iter().chain(energy).collect::<Vec<_>>().join(" ")
    }
}
