//! Driven machines by name, each with its load class.

use crate::design::Design;
use crate::design::LoadClass::{self, Heavy, Light, Medium, VeryHeavy};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DrivenMachine {
    pub name: &'static str,
    pub load: LoadClass,
    /// Optibelt's table of service factors does not name it. Its class is that of the machines which stand
    /// beside it in Gates's table, as Mott's "Machine Elements in Mechanical Design" reprints that.
    pub is_assumed: bool,
    /// Neither table names it, so it takes the class of this machine.
    like: Option<&'static str>,
    /// Its power goes with the cube of its speed.
    pub is_flow_machine: bool,
}

const MACHINES: &[DrivenMachine] = &[
    DrivenMachine::assumed("Fan", Medium).with_flow(),
    DrivenMachine::assumed("Centrifugal blower", Medium).with_flow(),
    DrivenMachine::assumed("Centrifugal pump", Medium).with_flow(),
    DrivenMachine::assumed("Gear pump", Medium),
    DrivenMachine::assumed("Centrifugal compressor", Medium).with_flow(),
    DrivenMachine::assumed("Agitator", Medium),
    DrivenMachine::assumed("Generator", Medium),
    DrivenMachine::listed("Light conveyor", Light),
    DrivenMachine::listed("Instrument", Light),
    DrivenMachine::listed("Camera", Light),
    DrivenMachine::listed("Office machine", Light),
    DrivenMachine::listed("Medium conveyor", Medium),
    DrivenMachine::listed("Mixer", Medium),
    DrivenMachine::listed("Food machine", Medium),
    DrivenMachine::listed("Printing machine", Medium),
    DrivenMachine::listed("Textile machine", Medium),
    DrivenMachine::listed("Packaging machine", Medium),
    DrivenMachine::listed("Heavy conveyor", Heavy),
    DrivenMachine::listed("Machine tool", Heavy),
    DrivenMachine::listed("Woodworking machine", Heavy),
    DrivenMachine::listed("Eccentric drive", Heavy),
    DrivenMachine::assumed("Screw conveyor", Heavy),
    DrivenMachine::assumed("Bucket elevator", Heavy),
    DrivenMachine::assumed("Mine fan", Heavy).with_flow(),
    DrivenMachine::assumed("Positive-displacement blower", Heavy),
    DrivenMachine::listed("Hoist", VeryHeavy),
    DrivenMachine::listed("Piston pump", VeryHeavy),
    DrivenMachine::listed("Piston compressor", VeryHeavy),
    DrivenMachine::listed("Grinding mill", VeryHeavy),
    DrivenMachine::listed("Extruder", VeryHeavy),
    DrivenMachine::listed("Calender", VeryHeavy),
    DrivenMachine::assumed("Crusher", VeryHeavy),
    DrivenMachine::assumed("Saw mill", VeryHeavy),
    DrivenMachine::like("Centrifugal fan", "fan", Medium).with_flow(),
    DrivenMachine::like("Axial fan", "fan", Medium).with_flow(),
    DrivenMachine::like("Water pump", "centrifugal pump", Medium).with_flow(),
    DrivenMachine::like("Belt conveyor", "medium conveyor", Medium),
    DrivenMachine::like("Roller conveyor", "medium conveyor", Medium),
    DrivenMachine::like("Spindle", "machine tool", Heavy),
    DrivenMachine::like("Lathe", "machine tool", Heavy),
    DrivenMachine::like("Milling machine", "machine tool", Heavy),
    DrivenMachine::like("Circular saw", "woodworking machine", Heavy),
    DrivenMachine::like("Screw compressor", "positive-displacement blower", Heavy),
    DrivenMachine::like("Lift", "hoist", VeryHeavy),
    DrivenMachine::like("Winch", "hoist", VeryHeavy),
];

impl DrivenMachine {
    const fn listed(name: &'static str, load: LoadClass) -> Self {
        Self { name, load, is_assumed: false, like: None, is_flow_machine: false }
    }

    const fn assumed(name: &'static str, load: LoadClass) -> Self {
        Self { is_assumed: true, ..Self::listed(name, load) }
    }

    const fn like(name: &'static str, like: &'static str, load: LoadClass) -> Self {
        Self { like: Some(like), ..Self::assumed(name, load) }
    }

    const fn with_flow(self) -> Self {
        Self { is_flow_machine: true, ..self }
    }

    /// Those whose names hold every word typed, at the start of one of theirs. A plural finds its singular.
    pub fn search(typed: &str) -> Vec<Self> {
        let typed = typed.to_lowercase();
        let holds_all = |machine: &Self| {
            let name = format!("{} {}", machine.name, machine.also_called()).to_lowercase();
            typed.split_whitespace().all(|word| {
                let stem = word.strip_suffix('s').filter(|stem| stem.len() > 2).unwrap_or(word);
                name.split(' ').any(|own| own.starts_with(stem))
            })
        };
        MACHINES.iter().copied().filter(holds_all).collect()
    }

    /// A word that people put before the name, although it does not tell the machines apart.
    fn also_called(self) -> &'static str {
        if self.name.ends_with("compressor") { "air" } else { "" }
    }

    /// The machine that is meant beyond doubt: the one of this very name, or the only one found.
    pub fn named(typed: &str) -> Option<Self> {
        let (found, typed) = (Self::search(typed), typed.trim());
        let is_exact = |machine: &Self| {
            [typed, typed.trim_end_matches('s')].iter().any(|typed| machine.name.eq_ignore_ascii_case(typed))
        };
        found.iter().copied().find(is_exact).or(found.first().copied().filter(|_| found.len() == 1))
    }

    /// The machine that a design's drive is named after, while it has that machine's class.
    pub fn of(design: &Design) -> Option<Self> {
        let is_it = |machine: &Self| {
            machine.name.eq_ignore_ascii_case(design.title.drive.trim())
                && machine.load == design.service.load
        };
        MACHINES.iter().copied().find(is_it)
    }

    /// "Fan: medium load, assumed …"
    pub fn class_words(self) -> String {
        let basis = match self.like {
            Some(like) => format!("assumed to be the same as for a {like}"),
            None if self.is_assumed => {
                "assumed from Gates's table, because Optibelt's table does not list this machine".into()
            }
            None => "from Optibelt's table".into(),
        };
        format!("{}: {} load, {basis}.", self.name, self.load.words().to_lowercase())
    }
}
