//! One wheel of a drive as a part, or the reason why no file is given for it.

use super::groove::Toothing;
use crate::catalog::{Catalog, Groove, GrooveBasis, Product, ToothFamily};
use crate::design::Design;
use crate::solver::{Blank, Drive, Finding, PartFault, Placement, Trial, try_out};

#[derive(Clone, Debug)]
pub struct WheelPart {
    pub wheel: usize,
    pub blank: Blank,
    /// `None` for a flat wheel.
    pub grooves: Option<(Toothing, GrooveOrigin)>,
    pub pitch_diameter_mm: f64,
}

/// Where a groove's figures come from, and what was done to them.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct GrooveOrigin {
    pub basis: GrooveBasis,
    pub source: &'static str,
    /// The source ends at this many teeth, and the pulley has more.
    pub extended_from: Option<u32>,
    /// The belt's tooth rubs as it enters.
    pub rubs: bool,
    /// By which each flank is moved back.
    pub clearance_mm: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Refusal {
    /// `maker` makes such pulleys.
    UnknownGroove {
        profile: String,
        maker: Option<&'static str>,
    },
    TooFewTeeth {
        profile: String,
        least: u32,
    },
    /// More clearance leaves no tooth between the grooves.
    Clearance {
        most_mm: f64,
    },
    Fault(PartFault),
}

impl WheelPart {
    pub fn of(design: &Design, drive: &Drive, wheel: usize, clearance_mm: f64) -> Result<Self, Refusal> {
        let (fitted, blank) = (&drive.wheels[wheel], Blank::of(design, drive, wheel));
        let grooves = fitted
            .teeth
            .map(|teeth| grooves(&drive.product, teeth, fitted.part.outside_mm, clearance_mm))
            .transpose()?;
        match blank.fault(drive.width_mm) {
            Some(PartFault::Bore { bore_mm, is_keyed, most_mm, fits_without_key }) => {
                let fits =
                    |shaft_mm: f64, keyless: bool| takes_shaft(design, drive, wheel, shaft_mm, keyless);
                let halves =
                    (2..=(2.0 * most_mm.unwrap_or(0.0)) as u32).rev().map(|halves| f64::from(halves) / 2.0);
                let most_mm = halves.into_iter().find(|&mm| fits(mm, design.pulleys[wheel].keyless));
                let fits_without_key = fits_without_key && fits(bore_mm, true);
                Err(Refusal::Fault(PartFault::Bore { bore_mm, is_keyed, most_mm, fits_without_key }))
            }
            Some(fault) => Err(Refusal::Fault(fault)),
            None => Ok(Self { wheel, blank, grooves, pitch_diameter_mm: fitted.pitch_diameter_mm }),
        }
    }

    pub fn toothing(&self) -> Option<&Toothing> {
        self.grooves.as_ref().map(|(toothing, _)| toothing)
    }
}

/// Whether the wheel can be made for another shaft, and the drive then has no error about that.
fn takes_shaft(design: &Design, drive: &Drive, wheel: usize, shaft_mm: f64, keyless: bool) -> bool {
    let mut design = design.clone();
    (design.pulleys[wheel].bore_mm, design.pulleys[wheel].keyless) = (Some(shaft_mm), keyless);
    design.belt.width_mm = Some(drive.width_mm);
    let Trial { drive, findings } =
        try_out(&design, &drive.product, Catalog::built_in(), Placement::AsEntered);
    Blank::of(&design, &drive, wheel).fault(drive.width_mm).is_none()
        && !findings
            .iter()
            .any(|finding| matches!(*finding, Finding::Bore { wheel: faulty, .. } if faulty == wheel))
}

fn grooves(
    product: &Product,
    teeth: u32,
    outside_mm: f64,
    clearance_mm: f64,
) -> Result<(Toothing, GrooveOrigin), Refusal> {
    let profile = product.profile.name.clone();
    let (basis, source, sizes, most_teeth, rubs_under_teeth) =
        match ToothFamily::of(&product.profile).map(|family| &family.groove) {
            Some(Groove::Known { basis, source, sizes, most_teeth, rubs_under_teeth }) => {
                (*basis, source, sizes, *most_teeth, *rubs_under_teeth)
            }
            Some(Groove::Unknown { maker }) => {
                return Err(Refusal::UnknownGroove { profile: product.name.clone(), maker: Some(maker) });
            }
            None => return Err(Refusal::UnknownGroove { profile, maker: None }),
        };
    let least = sizes.first().map_or(0, |size| size.0);
    if teeth < least {
        return Err(Refusal::TooFewTeeth { profile, least });
    }
    let with = |clearance_mm| Toothing::new(product, teeth, outside_mm, clearance_mm);
    let Some(toothing) = with(clearance_mm) else {
        let less = (0..(100.0 * clearance_mm) as u32).rev().map(|hundredths| f64::from(hundredths) / 100.0);
        return Err(Refusal::Clearance {
            most_mm: less.into_iter().find(|&mm| with(mm).is_some()).unwrap_or(0.0),
        });
    };
    let origin = GrooveOrigin {
        basis,
        source,
        extended_from: most_teeth.filter(|&most| teeth > most),
        rubs: rubs_under_teeth.is_some_and(|under| teeth < under),
        clearance_mm,
    };
    Ok((toothing, origin))
}
