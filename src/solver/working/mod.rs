//! The record of how each result came about, written by the code that calculates it.

pub(super) mod topic;

use std::fmt::Display;

use topic::Topic;

use crate::units::Style;

#[derive(Clone, Debug)]
pub struct Step {
    pub topic: Topic,
    pub result: f64,
    /// Each `{symbol}` stands for the next of `values`. Empty for a figure that is looked up.
    template: &'static str,
    values: Vec<f64>,
    /// The table and print, or the rule.
    pub source: String,
}

impl Step {
    /// The formula in symbols.
    pub fn formula(&self) -> String {
        self.template.replace(['{', '}'], "")
    }

    /// The formula with its numbers, which are metric whatever is shown elsewhere.
    pub fn substituted(&self, style: Style) -> String {
        let constants = |text: &str| text.replace('.', &style.fixed(0.0, 1)[1..2]);
        let mut parts = self.template.split('{');
        let mut text = constants(parts.next().unwrap_or_default());
        for (part, &value) in parts.zip(&self.values) {
            let number = style.significant(value, 6);
            text += &if number.starts_with('-') { format!("({number})") } else { number };
            text += &constants(part.split_once('}').map_or("", |(_, after)| after));
        }
        text
    }
}

/// Recording costs most of a solve, so the search skips it.
#[derive(Clone, Debug)]
pub struct Working {
    steps: Option<Vec<Step>>,
}

impl Working {
    pub fn recorded() -> Self {
        Self { steps: Some(Vec::new()) }
    }

    pub fn skipped() -> Self {
        Self { steps: None }
    }

    pub fn is_recorded(&self) -> bool {
        self.steps.is_some()
    }

    pub fn steps(&self) -> &[Step] {
        self.steps.as_deref().unwrap_or_default()
    }

    /// Records a calculation, and hands its result on.
    #[inline]
    pub(super) fn formula(
        &mut self,
        topic: Topic,
        result: f64,
        template: &'static str,
        values: &[f64],
    ) -> f64 {
        if let Some(steps) = &mut self.steps {
            debug_assert_eq!(template.matches('{').count(), values.len(), "{template}");
            steps.push(Step { topic, result, template, values: values.to_vec(), source: String::new() });
        }
        result
    }

    /// Records a figure that is read from a table, and hands it on.
    #[inline]
    pub(super) fn lookup(&mut self, topic: Topic, result: f64, source: impl Display) -> f64 {
        self.formula(topic, result, "", &[]);
        self.cite(source);
        result
    }

    /// Names the source of the last step.
    #[inline]
    pub(super) fn cite(&mut self, source: impl Display) {
        if let Some(step) = self.steps.as_mut().and_then(|steps| steps.last_mut()) {
            step.source = source.to_string();
        }
    }
}

pub(super) const RUBBER_MANUAL: &str = "Optibelt Technical Manual Rubber Timing Belt Drives";
