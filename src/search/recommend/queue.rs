//! Sizings by their keys, the least first. Most are never reached, so they are kept in a heap and not sorted.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::search::merit::Score;

/// Each entry is one integer, with the key above the sizing, since a heap of those is the quickest.
#[derive(Default)]
pub struct Queue(Vec<Reverse<i64>>);

pub struct InOrder(BinaryHeap<Reverse<i64>>);

impl Queue {
    pub fn push(&mut self, key: Score, sizing: usize) {
        self.0.push(Reverse(i64::from(key.0) << 32 | i64::from(sizing as u32)));
    }
}

impl IntoIterator for Queue {
    type Item = (Score, usize);
    type IntoIter = InOrder;

    fn into_iter(self) -> InOrder {
        InOrder(self.0.into())
    }
}

impl Iterator for InOrder {
    type Item = (Score, usize);

    fn next(&mut self) -> Option<Self::Item> {
        self.0.pop().map(|Reverse(entry)| (Score((entry >> 32) as i32), entry as u32 as usize))
    }
}
