//! The lengths that a belt is made in, how each is to be had, and its length factor.

use std::ops::RangeInclusive;

use super::records::LengthList;
use super::{Product, Supply};

/// How a belt of one length is to be had.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Listing {
    Stock,
    Order,
    /// In a list that has no stock marks.
    Listed,
    /// Not a listed length, but within the range in which any whole number of teeth is made.
    MadeToLength,
    /// Listed only for the next lower grade.
    Borrowed,
    /// Listed, but perhaps only in a special form, such as double-sided.
    Doubtful,
    /// Shorter than the maker offers this grade as a rule.
    OnRequest,
    /// Listed for a belt that is not on sale yet.
    Announced,
    Unlisted,
    CutToLength,
}

impl Listing {
    pub fn words(self) -> &'static str {
        match self {
            Self::Stock => "in stock",
            Self::Order => "not in stock",
            Self::Listed => "listed",
            Self::MadeToLength => "made to length",
            Self::Borrowed | Self::Doubtful => "ask the maker",
            Self::OnRequest => "on request",
            Self::Announced => "announced",
            Self::Unlisted => "not a listed length",
            Self::CutToLength => "cut to length",
        }
    }

    /// Whether the belt can be ordered with nothing to remark on.
    pub fn is_regular(self) -> bool {
        matches!(self, Self::Stock | Self::Listed | Self::MadeToLength | Self::CutToLength)
    }
}

/// c7
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LengthFactor {
    pub value: f64,
    /// The belt is shorter than any that a factor is printed for.
    pub extrapolated: bool,
}

impl LengthList {
    /// The teeth of the longest belt ex stock, of the longest to order, and of the longest that is merely listed.
    pub fn longest_of_each_supply(&self) -> &[(u32, Supply)] {
        let longest = |supply| Some((self.lengths.iter().rfind(|entry| entry.2 == supply)?.0, supply));
        self.longest.get_or_init(|| {
            [Supply::Stock, Supply::Order, Supply::Listed].into_iter().filter_map(longest).collect()
        })
    }
}

impl Product {
    /// `(teeth, code, supply)`, ascending; empty where any tooth count may be ordered.
    pub fn listed(&self) -> &[(u32, String, Supply)] {
        self.length_list.as_ref().map_or(&[], |list| &list.lengths)
    }

    pub(super) fn listed_entry(&self, teeth: u32) -> Option<&(u32, String, Supply)> {
        self.listed().binary_search_by_key(&teeth, |entry| entry.0).ok().map(|at| &self.listed()[at])
    }

    /// The tooth counts that are all made, beside the listed ones.
    pub fn any_teeth(&self) -> Option<RangeInclusive<u32>> {
        self.length_list.as_ref()?.any_teeth.map(|(least, most)| least..=most)
    }

    pub fn listing(&self, teeth: u32) -> Listing {
        self.listing_as(teeth, self.listed_entry(teeth).map(|entry| entry.2))
    }

    /// [`Self::listing`], given what the list says of that length.
    pub fn listing_as(&self, teeth: u32, supply: Option<Supply>) -> Listing {
        let is_short = self.on_request_under_mm.is_some_and(|least| self.length_mm(teeth) < least);
        match supply {
            _ if self.open_ended => Listing::CutToLength,
            None if self.any_teeth().is_some_and(|made| made.contains(&teeth)) => Listing::MadeToLength,
            None => Listing::Unlisted,
            Some(_) if self.announced => Listing::Announced,
            Some(_) if is_short => Listing::OnRequest,
            Some(_) if self.lengths_borrowed => Listing::Borrowed,
            Some(Supply::Stock) => Listing::Stock,
            Some(Supply::Order) => Listing::Order,
            Some(Supply::Listed) => Listing::Listed,
            Some(Supply::Doubtful) => Listing::Doubtful,
        }
    }

    /// The tooth count nearest a path, whether listed or not.
    pub fn whole_teeth(&self, path_mm: f64) -> u32 {
        ((path_mm / self.pitch_mm()).round() as u32).max(1)
    }

    /// Up to `each_side` belts shorter than a path and as many that are not, ascending: those that are
    /// listed or made to length, or whole tooth counts where there is no list.
    pub fn belts_around(&self, path_mm: f64, each_side: usize) -> Vec<u32> {
        let is_shorter = |teeth: u32| self.length_mm(teeth) < path_mm;
        let whole = |made: RangeInclusive<u32>| {
            let (least, end) = (*made.start(), made.end() + 1);
            let first_longer = ((path_mm / self.pitch_mm()).ceil() as u32).clamp(least, end);
            first_longer.saturating_sub(each_side as u32).max(least)
                ..(first_longer + each_side as u32).min(end)
        };
        let listed = self.listed();
        if listed.is_empty() {
            return whole(1..=u32::MAX / 2).collect();
        }
        let near = |at: usize, count: usize| at.saturating_sub(each_side)..(at + each_side).min(count);
        let at = listed.partition_point(|entry| is_shorter(entry.0));
        let mut belts: Vec<u32> = listed[near(at, listed.len())].iter().map(|entry| entry.0).collect();
        let Some(made) = self.any_teeth() else { return belts };
        belts.extend(whole(made));
        belts.sort();
        belts.dedup();
        belts[near(belts.partition_point(|&teeth| is_shorter(teeth)), belts.len())].to_vec()
    }

    /// [`Self::belts_around`], the nearest first.
    pub fn nearest_belts(&self, path_mm: f64, each_side: usize) -> Vec<u32> {
        let mut belts = self.belts_around(path_mm, each_side);
        belts.sort_by(|&a, &b| {
            (self.length_mm(a) - path_mm).abs().total_cmp(&(self.length_mm(b) - path_mm).abs())
        });
        belts
    }

    /// It never falls with the length, and is 1 for a profile with no table.
    pub fn length_factor(&self, teeth: u32) -> LengthFactor {
        let (profile, length_mm) = (&self.profile, self.length_mm(teeth));
        let printed = profile.length_factors.at(length_mm).unwrap_or(1.0);
        match profile.length_factors_from_mm.filter(|&shortest| length_mm < shortest - 1e-9) {
            // The printed factors fall far more slowly than the length, so pro rata errs low.
            Some(shortest) => LengthFactor { value: printed * length_mm / shortest, extrapolated: true },
            None => LengthFactor { value: printed, extrapolated: false },
        }
    }
}
