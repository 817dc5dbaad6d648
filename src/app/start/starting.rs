//! The rows that ask how a motor starts.

use serde::{Deserialize, Serialize};

use super::sheet::{Empty, Sheet, Typed};
use crate::app::theme;
use crate::design::{Start, limits};
use crate::drawing::Ink;
use crate::words::start_words;

#[derive(Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
enum Answer {
    #[default]
    NotKnown,
    Way(Start),
    Torque,
}

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct StartingRows {
    answer: Answer,
    torque: Typed,
}

impl StartingRows {
    /// The way of starting, or the starting torque, or neither.
    pub fn show(&mut self, sheet: &mut Sheet) -> (Option<Start>, Option<f64>) {
        let style = sheet.style;
        let ways = Start::ALL.map(|start| (Answer::Way(start), start.words()));
        let answers =
            [&[(Answer::NotKnown, "Not known")], &ways[..], &[(Answer::Torque, "With a known torque")]]
                .concat();
        sheet.form().choice("Starting method", &mut self.answer, &answers);
        let mut answer = (None, None);
        sheet.part(|sheet| match self.answer {
            Answer::NotKnown => {
                let words = "Starting is not checked. Each card shows its maximum starting torque.";
                theme::remark(sheet.ui, Ink::Caution, words);
            }
            Answer::Way(start) => {
                theme::remark(sheet.ui, Ink::Muted, format!("{}.", start_words(start, style)));
                answer.0 = Some(start);
            }
            Answer::Torque => {
                answer.1 = sheet.number("Starting torque", &mut self.torque, limits::TORQUE, Empty::Lacks(""))
            }
        });
        answer
    }
}
