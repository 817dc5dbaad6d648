//! What only a belt that runs round and round can suffer.

use super::checker::Checker;
use crate::solver::finding::Finding;
use crate::solver::forces::Strand;

/// A span that rings within this part of a shaft's frequency may flutter.
const RESONANCE_BAND: f64 = 0.1;

impl Checker<'_> {
    pub(super) fn rotary(&mut self) {
        let drive = self.drive;
        let slack = drive.spans.iter().position(|span| span.strand == Some(Strand::Slack));
        if let Some((span, force_n)) = slack.and_then(|span| Some((span, drive.spans[span].running_force_n?)))
        {
            self.flag(force_n < 0.0, Finding::GoesSlack { span, short_n: -force_n });
        }
        for (wheel, result) in drive.duty.wheels.iter().enumerate() {
            let shaft_hz = result.speed_rpm / 60.0;
            let notes = drive
                .spans
                .iter()
                .enumerate()
                .flat_map(|(i, s)| [(i, s.frequency_used_hz), (i, s.frequency_new_hz)]);
            if let Some((span, span_hz)) =
                notes.into_iter().find(|note| (note.1 - shaft_hz).abs() <= RESONANCE_BAND * shaft_hz)
            {
                self.findings.push(Finding::Resonance {
                    span,
                    wheel,
                    span_hz,
                    shaft_hz,
                    band: RESONANCE_BAND,
                });
            }
        }
    }
}
