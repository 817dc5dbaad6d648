//! Filtering and ranking the drives found.

use std::collections::{HashMap, HashSet};

use serde::{Deserialize, Serialize};

use super::found::Found;
use crate::catalog::{Product, same_width};
use crate::solver::Basis;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Filter {
    pub ex_stock: bool,
    pub published: bool,
    pub maker: Option<String>,
    pub range: Option<String>,
    /// Only drives with two stages are recommended. It is asked for one job, and so is not stored.
    #[serde(skip)]
    pub two_stages: bool,
    /// It is read from a form's text each time, and so is not stored.
    #[serde(skip)]
    pub belt: Option<GivenBelt>,
}

/// A belt that the designer already has, or has chosen as far as a marking tells.
#[derive(Clone, Debug, PartialEq)]
pub struct GivenBelt {
    /// The ids of the products that the marking can mean.
    pub products: Vec<String>,
    pub teeth: Option<u32>,
    pub width_mm: Option<f64>,
}

impl Filter {
    pub fn takes_product(&self, product: &Product) -> bool {
        (!self.published || Basis::of(product) == Basis::Published)
            && self.maker.as_ref().is_none_or(|maker| *maker == product.maker())
            && self.range.as_ref().is_none_or(|range| *range == product.range)
            && self.belt.as_ref().is_none_or(|belt| belt.products.contains(&product.id))
    }

    pub(super) fn given_width_mm(&self) -> Option<f64> {
        self.belt.as_ref()?.width_mm
    }

    pub fn takes(&self, drive: &Found) -> bool {
        (!self.ex_stock || drive.is_ex_stock())
            && (!self.published || drive.basis == Basis::Published)
            && self.takes_product(&drive.product)
            && self.belt.as_ref().and_then(|belt| belt.teeth).is_none_or(|teeth| teeth == drive.belt_teeth)
            && self.given_width_mm().is_none_or(|mm| same_width(mm, drive.width_mm))
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Rank {
    #[default]
    Compactness,
    Mass,
    ShaftLoad,
    Reserve,
    Deflection,
    Frequency,
    /// The fewest drawbacks first, and then the cheapest.
    Merit,
}

impl Rank {
    pub const ALL: [Self; 7] = [
        Self::Merit,
        Self::Compactness,
        Self::Mass,
        Self::ShaftLoad,
        Self::Reserve,
        Self::Deflection,
        Self::Frequency,
    ];

    pub fn words(self) -> &'static str {
        match self {
            Self::Compactness => "Compactness",
            Self::Merit => "Recommendation",
            Self::Mass => "Mass",
            Self::ShaftLoad => "Shaft load",
            Self::Reserve => "Reserve",
            Self::Deflection => "Deflection",
            Self::Frequency => "Frequency",
        }
    }
}

impl Found {
    /// By the first four of [`Rank`], which say what is unbeaten; lower is better, and an unknown mass is the worst. Rounded, so that equal drives tie.
    fn scores(&self) -> [f64; 4] {
        [
            self.volume_dm3,
            self.mass_kg.unwrap_or(f64::INFINITY),
            self.shaft_load_n.unwrap_or(0.0),
            -self.strength(),
        ]
        .map(|score| (score * 1e6).round())
    }
}

#[derive(Clone, Debug, Default)]
pub struct Arrangement {
    /// Indices of the drives that pass the filter, the best first.
    pub ranked: Vec<usize>,
    /// Of those, the first of each product.
    pub best: Vec<usize>,
    /// For each drive: no other that passes the filter is as good in size, mass, shaft load and reserve, and better in one.
    /// By [`Rank::Merit`], only the drives with the fewest drawbacks take part.
    pub unbeaten: Vec<bool>,
    pub rank: Rank,
    /// The first recommendation, where that was put on top.
    lead: Option<usize>,
    /// Once folded: the other grades that a drive stands for, the plainest first.
    pub also_as: HashMap<usize, Vec<usize>>,
}

impl Arrangement {
    pub fn new(drives: &[Found], filter: &Filter, rank: Rank) -> Self {
        let mut scored = Vec::with_capacity(drives.len());
        scored.extend(
            drives
                .iter()
                .enumerate()
                .filter(|(_, drive)| filter.takes(drive))
                .map(|(i, drive)| (i, drive.scores())),
        );
        // The other ranks break ties, so a drive always stands after any that beats it.
        let lead = if matches!(rank, Rank::Deflection | Rank::Frequency | Rank::Merit) {
            Rank::default()
        } else {
            rank
        };
        scored.sort_unstable_by(|(first, a), (second, b)| {
            let mut order = [lead as usize, 0, 1, 2, 3].into_iter().map(|by| a[by].total_cmp(&b[by]));
            order.find(|order| order.is_ne()).unwrap_or(first.cmp(second))
        });
        let mut unbeaten = vec![false; drives.len()];
        let mut front: Vec<[f64; 4]> = Vec::new();
        let fewest =
            scored.iter().map(|(index, _)| drives[*index].drawbacks).min().filter(|_| rank == Rank::Merit);
        for (index, scores) in
            scored.iter().filter(|(index, _)| fewest.is_none_or(|fewest| drives[*index].drawbacks == fewest))
        {
            let beats = |other: &[f64; 4]| other != scores && other.iter().zip(scores).all(|(a, b)| a <= b);
            // Like drives stand together, so the latest of the front is the likeliest to beat this one.
            if !front.iter().rev().any(beats) {
                unbeaten[*index] = true;
                front.push(*scores);
            }
        }
        let mut ranked: Vec<usize> = scored.into_iter().map(|(index, _)| index).collect();
        if rank == Rank::Merit {
            ranked.sort_by_cached_key(|&index| drives[index].merit());
        } else if lead != rank {
            let softness = |index: usize| match rank {
                Rank::Deflection => drives[index].deflection_mm.unwrap_or(f64::INFINITY),
                _ => -drives[index].frequency_hz.unwrap_or(0.0),
            };
            ranked.sort_by(|&a, &b| softness(a).total_cmp(&softness(b)));
        }
        let best = first_of_each_product(&ranked, drives);
        Self { ranked, best, unbeaten, rank, lead: None, also_as: HashMap::new() }
    }

    /// By [`Rank::Merit`], the first recommendation stands on top, also where another drive ties with it.
    pub fn led_by(mut self, lead: Option<usize>, drives: &[Found]) -> Self {
        let position = self.ranked.iter().position(|&index| Some(index) == lead);
        if let Some(position) = position.filter(|_| self.rank == Rank::Merit) {
            self.ranked[..=position].rotate_right(1);
            (self.lead, self.best) = (lead, first_of_each_product(&self.ranked, drives));
        }
        self
    }

    /// Grades that give the same drive share one place in `best`. Each product is named once, with the first
    /// such drive that it gives.
    pub fn folded(mut self, drives: &[Found]) -> Self {
        let key = |index: usize| {
            let teeth: Vec<_> = drives[index].wheels.iter().map(|wheel| wheel.teeth()).collect();
            (drives[index].hardware(), teeth)
        };
        let mut groups: Vec<Vec<usize>> = Vec::new();
        let mut group_indices = HashMap::new();
        for &index in &self.best {
            group_indices.entry(key(index)).or_insert_with(|| {
                groups.push(Vec::new());
                groups.len() - 1
            });
        }
        for &index in &self.ranked {
            group_indices.get(&key(index)).into_iter().for_each(|&group| groups[group].push(index));
        }
        let mut seen = HashSet::new();
        groups.iter_mut().for_each(|group| group.retain(|&index| seen.insert(&drives[index].product.id)));
        groups.retain(|group| !group.is_empty());
        groups.sort_by_cached_key(|group| self.ranked.iter().position(|&index| index == group[0]));
        self.best.clear();
        for mut group in groups {
            // Under the other ranks the grades differ in the figure ranked by, and the best of them must lead.
            let ranked_lead = usize::from(!matches!(self.rank, Rank::Merit | Rank::Compactness));
            group[ranked_lead..].sort_by_key(|&index| (Some(index) != self.lead, drives[index].merit()));
            let lead = group.remove(0);
            self.unbeaten[lead] |= group.iter().any(|&index| self.unbeaten[index]);
            self.best.push(lead);
            self.also_as.insert(lead, group);
        }
        self
    }
}

fn first_of_each_product(ranked: &[usize], drives: &[Found]) -> Vec<usize> {
    let mut seen = HashSet::new();
    ranked.iter().copied().filter(|&index| seen.insert(&drives[index].product.id)).collect()
}
