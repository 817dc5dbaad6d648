//! Colours and line styles, named by what they mean.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ink {
    Paper,
    /// A band behind a heading.
    Tint,
    Grid,
    Rule,
    Faint,
    Muted,
    Text,
    Flange,
    Metal,
    Edge,
    Belt,
    PitchLine,
    Accent,
    Contact,
    Load,
    Barrier,
    BarrierFill,
    Good,
    Caution,
    Bad,
}

impl Ink {
    pub fn rgb(self, dark: bool) -> [u8; 3] {
        let [on_light, on_dark]: [u32; 2] = match self {
            Self::Paper => [0xffffff, 0x15181d],
            Self::Tint => [0xeef1f5, 0x232830],
            Self::Grid => [0xeff2f5, 0x1e232a],
            Self::Rule => [0xd3d9e0, 0x353c47],
            Self::Faint => [0xa2abb7, 0x5b6573],
            Self::Muted => [0x5b6675, 0x9ba6b5],
            Self::Text => [0x1b222c, 0xe4e8ee],
            Self::Flange => [0xe9edf1, 0x272d36],
            Self::Metal => [0xc8d0da, 0x465060],
            Self::Edge => [0x677383, 0x8d99aa],
            Self::Belt => [0x2b313a, 0xb9c2ce],
            Self::PitchLine => [0x3f9be0, 0x2a7fd0],
            Self::Accent => [0x1667c5, 0x62a8f5],
            Self::Contact => [0xd9730d, 0xf5a04a],
            Self::Load => [0x8540b8, 0xc496ec],
            Self::Barrier => [0x7d6a4f, 0xb9a588],
            Self::BarrierFill => [0xebe3d5, 0x3a342b],
            Self::Good => [0x17753b, 0x5ac887],
            Self::Caution => [0x9a6200, 0xe8b548],
            Self::Bad => [0xc4261d, 0xf7786f],
        };
        let [_, red, green, blue] = if dark { on_dark } else { on_light }.to_be_bytes();
        [red, green, blue]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dash {
    Solid,
    Dashed,
    /// Long and short, as for a pitch circle.
    Chain,
}

impl Dash {
    /// Lengths in dots, on and off by turns.
    pub fn pattern(self) -> &'static [f64] {
        match self {
            Self::Solid => &[],
            Self::Dashed => &[5.0, 4.0],
            Self::Chain => &[12.0, 3.0, 2.0, 3.0],
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pen {
    pub ink: Ink,
    pub dots: f64,
    pub dash: Dash,
}

impl Pen {
    pub const fn new(ink: Ink, dots: f64) -> Self {
        Self { ink, dots, dash: Dash::Solid }
    }

    pub const fn with(self, dash: Dash) -> Self {
        Self { dash, ..self }
    }
}
