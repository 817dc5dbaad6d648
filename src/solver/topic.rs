//! The names of the results. Report rows and the working both take their words from here.

use crate::units::Quantity::{self, *};

/// One result. A number is the index of its wheel or span.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Topic {
    PathLength,
    BeltLength,
    Centre,
    Power,
    BeltSpeed,
    Force,
    AcceleratingForce,
    BrakingForce,
    MotorForce,
    C0,
    C3,
    C6,
    C2,
    DesignPower,
    TableRating,
    ToothForce,
    WidthFactor,
    BeltPower,
    C1,
    C7,
    Transmissible,
    ActualFactor,
    DesignForce,
    PermissibleForce,
    TravelPerTurn,
    CordForce,
    CordLimit,
    BeltMass,
    TensionUsed,
    TensionNew,
    TestForceUsed,
    TestForceNew,
    Tensioning,
    Fitting,
    Diameter(usize),
    Wrap(usize),
    TeethInMesh(usize),
    Speed(usize),
    WheelPower(usize),
    Torque(usize),
    ShaftLoadNew(usize),
    ShaftLoadUsed(usize),
    ShaftLoadRunning(usize),
    SpanLength(usize),
    /// `None` is a linear drive's measuring span.
    FrequencyNew(Option<usize>),
    FrequencyUsed(Option<usize>),
    Deflection(Option<usize>),
    RunningForce(usize),
}

impl Topic {
    /// Plain words, the symbol (an underscore begins a subscript) and the quantity.
    pub fn names(self) -> (&'static str, &'static str, Quantity) {
        match self {
            Self::PathLength => ("Path length", "L_path", Length),
            Self::BeltLength => ("Pitch length", "L_w", Length),
            Self::Centre => ("Centre distance", "a", Length),
            Self::Power | Self::WheelPower(_) => ("Power", "P", Power),
            Self::BeltSpeed => ("Belt speed", "v", Velocity),
            Self::Force => ("Circumferential force", "F_U", Force),
            Self::AcceleratingForce => ("Force to accelerate uphill", "F_1", Force),
            Self::BrakingForce => ("Force to brake downhill", "F_2", Force),
            Self::MotorForce => ("Force from the motor's torque", "F_M", Force),
            Self::C0 => ("Base service factor", "c_0", Number),
            Self::C3 => ("Speed-up allowance", "c_3", Number),
            Self::C6 => ("Fatigue allowance", "c_6", Number),
            Self::C2 => ("Service factor needed", "c_2", Number),
            Self::DesignPower => ("Design power", "P_B", Power),
            Self::TableRating => ("Rating at table width", "P_N", Power),
            Self::ToothForce => ("Force per tooth and mm", "F_spez", Force),
            Self::WidthFactor => ("Width factor", "c_b", Number),
            Self::BeltPower => ("Rating at this width", "P_b", Power),
            Self::C1 => ("Teeth-in-mesh factor", "c_1", Number),
            Self::C7 => ("Length factor", "c_7", Number),
            Self::Transmissible => ("Transmissible power", "P_Ü", Power),
            Self::ActualFactor => ("Actual service factor", "c_2act", Number),
            Self::DesignForce => ("Design force", "F_BU", Force),
            Self::PermissibleForce => ("Permissible force", "F_perm", Force),
            Self::TravelPerTurn => ("Travel per turn", "s_1", Length),
            Self::CordForce => ("Force in the cords", "F_max", Force),
            Self::CordLimit => ("Permitted cord force", "F_zul", Force),
            Self::BeltMass => ("Belt mass", "m", MassPerMetre),
            Self::TensionUsed => ("Static belt tension, run in", "F_T", Force),
            Self::TensionNew => ("Static belt tension, new", "F_Tnew", Force),
            Self::TestForceUsed => ("Test force, run in", "F_P", Force),
            Self::TestForceNew => ("Test force, new", "F_Pnew", Force),
            Self::Tensioning => ("Travel for tensioning", "x", Length),
            Self::Fitting => ("Travel for fitting", "y", Length),
            Self::Diameter(_) => ("Pitch diameter", "d_w", Length),
            Self::Wrap(_) => ("Arc of contact", "β", Angle),
            Self::TeethInMesh(_) => ("Teeth in mesh", "z_e", Count),
            Self::Speed(_) => ("Speed", "n", Rpm),
            Self::Torque(_) => ("Torque", "M", Torque),
            Self::ShaftLoadNew(_) => ("Shaft load, new", "F_Anew", Force),
            Self::ShaftLoadUsed(_) => ("Shaft load, run in", "F_A", Force),
            Self::ShaftLoadRunning(_) => ("Shaft load, running", "F_Arun", Force),
            Self::SpanLength(_) => ("Span length", "L", Length),
            Self::FrequencyNew(_) => ("Frequency, new", "f_new", Frequency),
            Self::FrequencyUsed(_) => ("Frequency, run in", "f", Frequency),
            Self::Deflection(_) => ("Deflection", "E_a", Length),
            Self::RunningForce(_) => ("Span force, running", "F_S", Force),
        }
    }

    pub fn wheel(self) -> Option<usize> {
        use Topic::*;
        match self {
            Diameter(i) | Wrap(i) | TeethInMesh(i) | Speed(i) | WheelPower(i) | Torque(i) => Some(i),
            ShaftLoadNew(i) | ShaftLoadUsed(i) | ShaftLoadRunning(i) => Some(i),
            _ => None,
        }
    }

    pub fn span(self) -> Option<usize> {
        match self {
            Self::SpanLength(i) | Self::RunningForce(i) => Some(i),
            Self::FrequencyNew(i) | Self::FrequencyUsed(i) | Self::Deflection(i) => i,
            _ => None,
        }
    }
}
