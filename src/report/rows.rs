//! Labelled values, gathered in blocks.

use crate::solver::Topic;
use crate::units::{Quantity, Style};

/// Stands for a value that does not exist.
pub const NONE: &str = "–";

#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    pub label: String,
    /// An underscore begins a subscript.
    pub symbol: &'static str,
    pub value: String,
    pub unit: &'static str,
    /// Where the working explains the value.
    pub topic: Option<Topic>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Block {
    pub title: String,
    pub rows: Vec<Row>,
    pub notes: Vec<String>,
    style: Style,
}

impl Block {
    pub fn new(title: impl Into<String>, style: Style) -> Self {
        Self { title: title.into(), rows: Vec::new(), notes: Vec::new(), style }
    }

    pub fn words(&mut self, label: impl Into<String>, value: impl Into<String>) -> &mut Row {
        self.rows.push_mut(Row {
            label: label.into(),
            symbol: "",
            value: value.into(),
            unit: "",
            topic: None,
        })
    }

    fn number(&mut self, names: (&str, &'static str, Quantity), value: Option<String>) -> &mut Row {
        let unit = if value.is_some() { self.style.unit(names.2) } else { "" };
        self.rows.push_mut(Row {
            label: names.0.into(),
            symbol: names.1,
            value: value.unwrap_or(NONE.into()),
            unit,
            topic: None,
        })
    }

    pub fn value(
        &mut self,
        label: &str,
        symbol: &'static str,
        quantity: Quantity,
        value: impl Into<Option<f64>>,
    ) -> &mut Row {
        self.number((label, symbol, quantity), value.into().map(|value| self.style.value(quantity, value)))
    }

    /// A nominal value, without trailing zeros.
    pub fn nominal(
        &mut self,
        label: &str,
        symbol: &'static str,
        quantity: Quantity,
        value: impl Into<Option<f64>>,
    ) -> &mut Row {
        self.number(
            (label, symbol, quantity),
            value.into().map(|value| self.style.brief_value(quantity, value)),
        )
    }

    pub fn result(&mut self, topic: Topic, value: impl Into<Option<f64>>) -> &mut Row {
        let (label, symbol, quantity) = topic.names();
        let row = self.value(label, symbol, quantity, value);
        row.topic = Some(topic);
        row
    }
}

impl Row {
    /// Adds a qualifier to the label where it applies.
    pub fn mark(&mut self, applies: bool, qualifier: &str) -> &mut Self {
        if applies {
            self.label = format!("{} ({qualifier})", self.label);
        }
        self
    }
}
