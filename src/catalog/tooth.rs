//! The general outline of a belt tooth whose true form is not known, as points of (along the belt, away from the root) in mm.

use super::{Profile, ToothForm};

impl Profile {
    /// One flank, from the root to the tip. Seen from near, a curved one has its corners cut until it looks round.
    pub fn general_flank(&self, tolerance_mm: f64) -> Vec<(f64, f64)> {
        let cuts = [100.0, 250.0]
            .into_iter()
            .filter(|times| self.has_curved_teeth() && self.pitch_mm > times * tolerance_mm);
        cuts.fold(self.flank_corners(), |corners, _| with_corners_cut(&corners))
    }

    pub fn has_curved_teeth(&self) -> bool {
        !matches!(self.tooth, ToothForm::Trapezoid { .. })
    }

    fn flank_corners(&self) -> Vec<(f64, f64)> {
        let height = self.tooth_height_mm;
        let scaled =
            |width: f64, points: [(f64, f64); 4]| points.map(|(a, h)| (a * width, h * height)).to_vec();
        match self.tooth {
            ToothForm::Round { root_width_mm } => {
                scaled(root_width_mm, [(0.5, 0.0), (0.47, 0.4), (0.35, 0.76), (0.14, 0.98)])
            }
            ToothForm::FlatTip { root_width_mm } => {
                scaled(root_width_mm, [(0.5, 0.0), (0.44, 0.45), (0.3, 0.88), (0.19, 1.0)])
            }
            ToothForm::Trapezoid { root_width_mm: width, angle_deg } => {
                vec![
                    (width / 2.0, 0.0),
                    (width / 2.0 - height * (angle_deg / 2.0).to_radians().tan(), height),
                ]
            }
        }
    }
}

impl ToothForm {
    /// For a belt whose pitch is `factor` times this one's.
    pub fn scaled(mut self, factor: f64) -> Self {
        let (Self::Round { root_width_mm }
        | Self::FlatTip { root_width_mm }
        | Self::Trapezoid { root_width_mm, .. }) = &mut self;
        *root_width_mm *= factor;
        self
    }
}

fn with_corners_cut(line: &[(f64, f64)]) -> Vec<(f64, f64)> {
    let cuts = line.windows(2).flat_map(|ends| {
        let (a, b) = (ends[0], ends[1]);
        [0.25, 0.75].map(|part| (a.0 + (b.0 - a.0) * part, a.1 + (b.1 - a.1) * part))
    });
    [line[0]].into_iter().chain(cuts).chain([line[line.len() - 1]]).collect()
}
