//! Which of a marking's numbers is the length, and which the width.

use super::words::{Measure, Number};
use crate::catalog::{Product, Supply, same_width};
use crate::units::MM_PER_INCH;

/// How a profile's lengths and widths are written.
pub struct Codes<'a> {
    pub pitch_mm: f64,
    pub length_unit_mm: f64,
    pub width_unit_mm: f64,
    pub leading_width_unit_mm: Option<f64>,
    pub lengths: &'a [(u32, String, Supply)],
    pub widths: &'a [(f64, String)],
    pub open_ended: bool,
    /// Some makers mark this profile with its count of teeth.
    pub may_count_teeth: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Size {
    pub teeth: Option<u32>,
    pub width_mm: Option<f64>,
}

/// A number that gives fewer teeth is no belt's length.
pub const FEWEST_TEETH: u32 = 15;
/// A length in another unit than the maker's may be off by this part of a pitch: 380 mm for 15 in.
const CONVERTED_LENGTH: f64 = 0.25;
/// One in inches is rounded to a tenth, which is more than a pitch of MXL: 77 in for 963 teeth.
const INCH_ROUNDING_MM: f64 = 0.051 * MM_PER_INCH;
/// A width in another unit may be off by this part of a standard one: 10 mm for 3/8 in.
const CONVERTED_WIDTH: f64 = 0.055;

impl<'a> Codes<'a> {
    pub fn of(product: &'a Product) -> Self {
        Self {
            pitch_mm: product.pitch_mm(),
            length_unit_mm: product.length_code_mm,
            width_unit_mm: product.width_code.0,
            leading_width_unit_mm: product.profile.leading_width_code_mm,
            lengths: product.listed(),
            widths: &product.widths,
            open_ended: product.open_ended,
            may_count_teeth: !product.profile.has_curved_teeth(),
        }
    }

    /// For an endless belt of which only the pitch is known.
    pub fn metric(pitch_mm: f64, leading_width_unit_mm: Option<f64>) -> Self {
        let (length_unit_mm, width_unit_mm) = (1.0, 1.0);
        Self {
            pitch_mm,
            length_unit_mm,
            width_unit_mm,
            leading_width_unit_mm,
            lengths: &[],
            widths: &[],
            open_ended: false,
            may_count_teeth: false,
        }
    }

    /// `teeth` is the length, where the marking counts it so. The numbers may then repeat it.
    pub fn size(&self, numbers: &[Number], teeth: Option<u32>) -> Option<Size> {
        let Some(teeth) = teeth else { return self.by_numbers(numbers) };
        let mut widths = numbers.iter().filter(|&&number| self.teeth(number) != Some(teeth));
        let width_mm = match widths.next() {
            Some(&number) => Some(self.width_mm(number)?),
            None => None,
        };
        (widths.next().is_none() && !self.open_ended).then_some(Size { teeth: Some(teeth), width_mm })
    }

    fn by_numbers(&self, numbers: &[Number]) -> Option<Size> {
        match *numbers {
            [] => Some(Size::default()),
            [number] if self.open_ended => {
                let width_mm = self.width_mm(number)?;
                let widest = self.widths.last()?.0;
                (width_mm <= widest).then_some(Size { teeth: None, width_mm: Some(width_mm) })
            }
            [number] => self.lone(number),
            _ if self.open_ended => None,
            [first, second] => self.pair(first, second),
            _ => self.repeated(numbers),
        }
    }

    /// A seller may give a size twice, as in "5M-450-15 L=450 W=15". All must then agree.
    fn repeated(&self, numbers: &[Number]) -> Option<Size> {
        let named = |measure| numbers.iter().copied().find(|number| number.measure == Some(measure));
        let size = self.pair(named(Measure::Length)?, named(Measure::Width)?)?;
        let agrees =
            |&number: &Number| self.teeth(number) == size.teeth || self.width_mm(number) == size.width_mm;
        numbers.iter().all(agrees).then_some(size)
    }

    fn lone(&self, number: Number) -> Option<Size> {
        if let Some(width_mm) =
            self.standard_mm(number).or(self.sixteenths_mm(number)).filter(|_| number.is_padded)
        {
            return Some(Size { teeth: None, width_mm: Some(width_mm) });
        }
        if let Some(teeth) = self.teeth(number).filter(|&teeth| teeth >= FEWEST_TEETH) {
            return Some(Size { teeth: Some(teeth), width_mm: None });
        }
        let may_be_a_count = number.unit_mm.is_none() && self.length_unit_mm != 1.0 && !number.is_padded;
        let is_short = !may_be_a_count && self.as_length_mm(number) < f64::from(FEWEST_TEETH) * self.pitch_mm;
        let is_width =
            is_short || number.measure == Some(Measure::Width) || self.standard_mm(number).is_some();
        let width_mm = self.width_mm(number).filter(|_| is_width)?;
        Some(Size { teeth: None, width_mm: Some(width_mm) })
    }

    /// A belt is longer than it is wide. Where both orders allow that, a standard width decides, and then
    /// the usual order, in which the length comes first. With no list of widths, a coded width may stand last too.
    fn pair(&self, first: Number, second: Number) -> Option<Size> {
        let size = |length: Number, width_mm: f64| {
            let teeth = self.teeth(length).filter(|&teeth| f64::from(teeth) * self.pitch_mm > width_mm)?;
            Some(Size { teeth: Some(teeth), width_mm: Some(width_mm) })
        };
        let by_standard = |length, width| size(length, self.standard_mm(width)?);
        // An inch width's code may well exceed the length's, so its place alone tells it.
        let is_metric = self.width_unit_mm == 1.0;
        let is_told = first.unit_mm.is_some() || first.measure.or(second.measure).is_some();
        let may_lead = is_told || (is_metric && first.value < self.as_length_mm(second));
        let with_coded_width = |size| {
            if self.widths.is_empty() { Size { width_mm: self.leading_mm(second), ..size } } else { size }
        };
        (by_standard(first, second).or_else(|| by_standard(second, first)))
            .or_else(|| size(first, self.width_mm(second)?).map(with_coded_width))
            .or_else(|| size(second, self.leading_mm(first)?).filter(|_| may_lead))
    }

    fn as_length_mm(&self, number: Number) -> f64 {
        number.value * number.unit_mm.unwrap_or(self.length_unit_mm)
    }

    pub fn teeth(&self, number: Number) -> Option<u32> {
        if number.measure == Some(Measure::Width) {
            return None;
        }
        let is_code = number.unit_mm.is_none_or(|unit_mm| unit_mm == self.length_unit_mm);
        let listed = self.lengths.iter().find(|entry| is_code && entry.1.parse() == Ok(number.value));
        let length_mm = self.as_length_mm(number);
        let teeth = (length_mm / self.pitch_mm + 1e-9).round().max(1.0);
        let is_in_inches = [Some(MM_PER_INCH), Some(MM_PER_INCH / 10.0)].contains(&number.unit_mm);
        let rounding_mm = match CONVERTED_LENGTH * self.pitch_mm {
            _ if is_code => 0.51 * self.length_unit_mm,
            converted_mm if is_in_inches && self.length_unit_mm != 1.0 => converted_mm.max(INCH_ROUNDING_MM),
            converted_mm => converted_mm,
        };
        let is_whole = (teeth * self.pitch_mm - length_mm).abs() < rounding_mm;
        let unlisted = (is_whole && !self.is_doubtful_length(number)).then_some(teeth as u32);
        listed.map(|entry| entry.0).or(unlisted)
    }

    /// An inch code that is shorter or longer than any listed, and so likelier to be another maker's, as in "80MXL".
    fn is_doubtful_length(&self, number: Number) -> bool {
        let mut listed_mm = self.lengths.iter().map(|entry| f64::from(entry.0) * self.pitch_mm);
        let ends_mm = listed_mm.clone().next().zip(listed_mm.next_back());
        let is_beyond =
            ends_mm.is_some_and(|(least, most)| !(least..=most).contains(&self.as_length_mm(number)));
        let is_inch_code = number.unit_mm.is_none() && self.length_unit_mm != 1.0;
        is_inch_code && is_beyond
    }

    pub fn standard_mm(&self, number: Number) -> Option<f64> {
        let mut widths_mm = self.widths.iter().map(|width| width.0);
        match number.unit_mm {
            _ if number.measure == Some(Measure::Length) => None,
            Some(unit_mm) if unit_mm == self.width_unit_mm => {
                widths_mm.find(|&mm| same_width(mm, number.value * unit_mm))
            }
            Some(unit_mm) => {
                let off = |width_mm: &f64| (number.value * unit_mm / width_mm - 1.0).abs();
                widths_mm
                    .min_by(|a, b| off(a).total_cmp(&off(b)))
                    .filter(|nearest| off(nearest) < CONVERTED_WIDTH)
            }
            None => {
                let printed = self.widths.iter().find(|width| width.1.parse() == Ok(number.value));
                let leading_mm = self.leading_width_unit_mm.map(|unit_mm| number.value * unit_mm);
                printed
                    .map(|width| width.0)
                    .or_else(|| widths_mm.find(|&mm| leading_mm.is_some_and(|coded| same_width(mm, coded))))
            }
        }
    }

    /// `None` for a number that is said to be the length, and for one that cannot be an inch belt's code.
    fn width_mm(&self, number: Number) -> Option<f64> {
        if number.measure == Some(Measure::Length) {
            return None;
        }
        let as_typed_mm = number.value * number.unit_mm.unwrap_or(self.width_unit_mm);
        if number.unit_mm.is_some() || self.width_unit_mm == 1.0 {
            return self.standard_mm(number).or(Some(as_typed_mm));
        }
        // An odd code has three digits, and is no wider than the widest belt. "300 H 2" is in whole inches.
        let has_three_digits = number.value.fract() == 0.0 && (number.is_padded || number.value >= 100.0);
        let is_code = has_three_digits && self.widths.last().is_some_and(|widest| as_typed_mm <= widest.0);
        let in_inches =
            || self.widths.iter().map(|width| width.0).find(|&mm| same_width(mm, number.value * MM_PER_INCH));
        let by_code = self.sixteenths_mm(number).or(is_code.then_some(as_typed_mm));
        self.standard_mm(number).or(by_code).or_else(in_inches)
    }

    /// An inch belt's width code with a leading zero, where it stands for sixteenths of an inch: 037 is 3/8 in.
    fn sixteenths_mm(&self, number: Number) -> Option<f64> {
        let is_code = number.is_padded && number.unit_mm.is_none() && number.measure != Some(Measure::Length);
        let sixteenths = (number.value * 0.16).round();
        let width_mm = sixteenths * 254.0 / 160.0;
        let is_near =
            number.value.fract() == 0.0 && (sixteenths / 0.16 - number.value).abs() < 0.8 && sixteenths > 0.0;
        (self.width_unit_mm != 1.0 && is_code && is_near && !self.is_far_too_wide(width_mm))
            .then_some(width_mm)
    }

    /// "60 S3M 300" is 6 mm wide, but "15 S3M 300" is not 1.5 mm: no belt is narrower than its pitch.
    fn leading_mm(&self, number: Number) -> Option<f64> {
        let unit_mm =
            self.leading_width_unit_mm.filter(|_| number.unit_mm.is_none() && number.measure.is_none());
        let coded = unit_mm.map(|unit_mm| number.value / unit_mm.recip());
        coded.filter(|&width_mm| width_mm > self.pitch_mm).or_else(|| self.width_mm(number))
    }
}
