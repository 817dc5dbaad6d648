//! What a marking's bare numbers can mean in other makers' codes.

use serde::{Deserialize, Serialize};

use super::size::{Codes, FEWEST_TEETH, Size};
use super::words::{Measure, Number};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum OtherCode {
    /// Of an inch.
    LengthInTenths,
    LengthInTeeth,
    LengthInMm,
    WidthInMm,
    /// Of a millimetre.
    WidthInTenths,
}

/// The unit of the usual inch length code. Where a maker has another, as for MXL, makers disagree.
const TENTH_MM: f64 = 2.54;
/// No reading is offered that is more than this many times as long or as wide as any listed belt.
const BEYOND_THE_LIST: f64 = 2.0;
/// The makers who count in tenths of an inch sell far longer MXL belts than are listed here, such as 1170MXL.
const TENTHS_BEYOND_THE_LIST: f64 = 4.0;

impl Number {
    /// This number in `unit_mm`, unless the marking already says what it is.
    fn taken_as(self, measure: Measure, unit_mm: f64) -> Option<Self> {
        let is_bare =
            self.unit_mm.is_none() && !self.is_padded && self.measure.is_none_or(|said| said == measure);
        is_bare.then_some(Self { unit_mm: Some(unit_mm), measure: Some(measure), ..self })
    }
}

fn replaced(numbers: &[Number], index: usize, number: Number) -> Vec<Number> {
    let mut numbers = numbers.to_vec();
    numbers[index] = number;
    numbers
}

impl Codes<'_> {
    /// What else the numbers can mean, besides the `own` size that they have in the maker's code.
    pub fn other_sizes(
        &self,
        numbers: &[Number],
        teeth: Option<u32>,
        own: Option<Size>,
    ) -> Vec<(Size, OtherCode)> {
        if self.length_unit_mm == 1.0 {
            let own_mm = own.and_then(|own| own.width_mm);
            let size = |index| self.with_width_in_tenths(index, numbers, teeth, own_mm?);
            let in_tenths = (0..numbers.len()).filter_map(size).map(|size| (size, OtherCode::WidthInTenths));
            let counted = self.with_teeth_counted(numbers, own).filter(|_| teeth.is_none());
            return in_tenths.chain(counted.map(|size| (size, OtherCode::LengthInTeeth))).collect();
        }
        let mut codes = Vec::new();
        if self.length_unit_mm != TENTH_MM && teeth.is_none() {
            codes.extend([OtherCode::LengthInTenths, OtherCode::LengthInTeeth]);
        }
        if !own.is_some_and(|own| self.is_listed(own)) {
            codes.push(OtherCode::LengthInMm);
        }
        if own.is_none() {
            codes.push(OtherCode::WidthInMm);
        }
        let size = |code| (0..numbers.len()).find_map(|index| self.inch_size(code, index, numbers, teeth));
        codes.into_iter().filter_map(|code| Some((size(code)?, code))).collect()
    }

    fn is_listed(&self, size: Size) -> bool {
        self.lengths.iter().any(|listed| size.teeth == Some(listed.0))
    }

    /// "25 T10 100" has 100 teeth, since 100 mm is far too short. A length that is no whole teeth may be a
    /// slip, so it is taken for a count only where that belt is listed.
    fn with_teeth_counted(&self, numbers: &[Number], own: Option<Size>) -> Option<Size> {
        let is_likely =
            |own: Size| self.is_listed(own) || own.teeth.is_none_or(|teeth| teeth >= 2 * FEWEST_TEETH);
        if !self.may_count_teeth || numbers.len() != 2 || own.is_some_and(is_likely) {
            return None;
        }
        let index = usize::from(numbers[1].value > numbers[0].value);
        let count = numbers[index].taken_as(Measure::Length, self.pitch_mm)?;
        self.size(&replaced(numbers, index, count), None)
            .filter(|&size| own.is_some() || self.is_listed(size))
    }

    pub fn is_far_too_wide(&self, width_mm: f64) -> bool {
        self.widths.last().is_some_and(|widest| width_mm > BEYOND_THE_LIST * widest.0)
    }

    /// "800-S8M-250" may be 25 mm wide. That is likely where `own_mm` is wider than any listed belt, or where
    /// the last number gives a standard width so.
    fn with_width_in_tenths(
        &self,
        index: usize,
        numbers: &[Number],
        teeth: Option<u32>,
        own_mm: f64,
    ) -> Option<Size> {
        let value = numbers[index].value;
        let width = Number { value: value / 10.0, is_padded: false, ..numbers[index] }
            .taken_as(Measure::Width, 1.0)?;
        let is_last_width = value == own_mm && index + 1 == numbers.len();
        let is_likely = if own_mm > self.widths.last()?.0 {
            let may_be_width = is_last_width || self.leading_width_unit_mm.is_some();
            may_be_width && width.value > self.pitch_mm && !self.is_far_too_wide(width.value)
        } else {
            is_last_width && self.standard_mm(width).is_some()
        };
        self.size(&replaced(numbers, index, width), teeth)
            .filter(|size| is_likely && size.width_mm != Some(own_mm))
    }

    /// An inch belt's size, if the number at `place` makes sense in `code`.
    fn inch_size(
        &self,
        code: OtherCode,
        index: usize,
        numbers: &[Number],
        teeth: Option<u32>,
    ) -> Option<Size> {
        let beyond = if code == OtherCode::LengthInTenths { TENTHS_BEYOND_THE_LIST } else { BEYOND_THE_LIST };
        let most_teeth = (beyond * f64::from(self.lengths.last()?.0)) as u32;
        let is_a_belt =
            |length: &Number| self.teeth(*length).is_some_and(|z| (FEWEST_TEETH..=most_teeth).contains(&z));
        let is_whole_teeth = |length: &Number| {
            ((length.value / self.pitch_mm).round() * self.pitch_mm - length.value).abs() < 0.51
        };
        let length = |unit_mm| numbers[index].taken_as(Measure::Length, unit_mm);
        let number = match code {
            OtherCode::LengthInTenths => length(TENTH_MM).filter(is_a_belt),
            OtherCode::LengthInTeeth => length(self.pitch_mm).filter(is_a_belt),
            OtherCode::LengthInMm => length(1.0).filter(is_a_belt).filter(is_whole_teeth),
            OtherCode::WidthInMm => numbers[index]
                .taken_as(Measure::Width, 1.0)
                .filter(|&width| self.standard_mm(width).is_some()),
            OtherCode::WidthInTenths => None,
        }?;
        let numbers = replaced(numbers, index, number);
        // "H-1270-25" has its width in millimetres too.
        let has_width_left = code != OtherCode::WidthInMm && numbers.len() == 2;
        let with_width_in_mm = || self.inch_size(OtherCode::WidthInMm, 1 - index, &numbers, teeth);
        self.size(&numbers, teeth).or_else(|| has_width_left.then(with_width_in_mm)?)
    }
}
