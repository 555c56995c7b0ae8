//! Limits: reading them, and judging values against them.

mod tolerance;

use sagitta_results::{Code, Diagnostic, Dimension, Standing, Units, Value, Verdict};
use sagitta_study::spec::ValueSpec;
use sagitta_study::{Node, quantity};
use sagitta_text::Span;

use crate::names;
use crate::part::local_flexing;
use tolerance::Drawn;

/// A value this near to its bound, as a part of it, equals it but for rounding.
const ROUNDING: f64 = 1e-9;
/// A cause smaller than this is not worth naming after the main one.
const NOTABLE_SHARE: f64 = 0.2;

/// Bounds on one value.
#[derive(Debug, Clone)]
pub(crate) struct Limit {
    /// The value's full name.
    pub of: String,
    /// The tag that sets it.
    pub span: Span,
    pub min: Option<f64>,
    pub max: Option<f64>,
    /// Where its bounds come from, if the study does not state them as numbers.
    pub reason: Option<String>,
    /// The value's row, for a limit that the study states.
    pub row: Option<&'static ValueSpec>,
    /// A tolerance that [`Self::sized`] has yet to turn into bounds.
    drawn: Option<Drawn>,
}

impl Limit {
    /// A limit that holds by custom, on behalf of `node`. `reason` follows "that is".
    pub(crate) fn usual(
        of: String,
        node: &Node,
        [min, max]: [Option<f64>; 2],
        reason: &str,
    ) -> Self {
        Self {
            of,
            span: node.tag,
            min,
            max,
            reason: Some(reason.to_owned()),
            row: None,
            drawn: None,
        }
    }

    /// Reads a `<limit>` that stands in the analysis `scope`, or in the study itself.
    pub(crate) fn read(
        study: &Node,
        scope: Option<&Node>,
        node: &Node,
    ) -> Result<Self, Diagnostic> {
        let named = names::resolve(study, scope, (node, "of"), node.text("of")?)?;
        let drawn = Drawn::read(node, named.row)?;
        let bound = |side| {
            let read = |text| quantity::read_with_unit(text, named.row.dimension);
            node.maybe_text(side).map(read).transpose().map_err(|why| node.invalid(side, why))
        };
        match (bound("min")?, if drawn.is_some() { None } else { bound("max")? }) {
            (None, None) if drawn.is_none() => Err(node.lacks("`max`, `min` or a `tolerance`")),
            (Some(min), Some(max)) if min > max => Err(node.invalid("min", "`min` is above `max`")),
            (min, max) => Ok(Self {
                of: named.name,
                span: node.tag,
                min,
                max,
                reason: None,
                row: Some(named.row),
                drawn,
            }),
        }
    }

    pub(crate) fn judge(&self, value: &Value) -> Verdict {
        let mut verdict = Verdict {
            of: self.of.clone(),
            span: self.span,
            amount: value.amount,
            dimension: value.dimension,
            min: self.min,
            max: self.max,
            standing: Standing::Holds,
            basis: self.reason.clone(),
        };
        verdict.standing = match verdict.nearest_bound() {
            Some((bound, room)) if room < -ROUNDING * bound.abs() => Standing::Broken,
            Some((_, room)) if value.uncertainty.is_some_and(|doubt| room < doubt) => {
                Standing::TooClose
            }
            _ => Standing::Holds,
        };
        verdict
    }

    /// The other end of the `range` whose larger end is `value`, if that stands worse.
    pub(crate) fn worse_end(&self, value: &Value, [low, high]: [f64; 2]) -> Option<Value> {
        let other = if value.amount < low.midpoint(high) { high } else { low };
        let share = (other / value.amount).abs();
        let other = Value {
            amount: if share > ROUNDING { other } else { 0.0 },
            uncertainty: value.uncertainty.map(|doubt| doubt * share).filter(|_| share > ROUNDING),
            shares: Vec::new(),
            ..value.clone()
        };
        (self.judge(&other).standing > self.judge(value).standing).then_some(other)
    }

    /// The note that says where its bounds come from.
    fn origin(&self) -> Option<String> {
        let (reason, quantity) = (self.reason.as_ref()?, self.of.rsplit('.').next()?);
        Some(match self.row {
            Some(_) => reason.clone(),
            None => format!("that is {reason}; a <limit> on its {quantity} replaces it"),
        })
    }

    /// What there is to say about a verdict.
    pub(crate) fn findings(
        &self,
        verdict: &Verdict,
        value: &Value,
        units: Units,
    ) -> Vec<Diagnostic> {
        let Some((bound, room)) = verdict.nearest_bound() else { return Vec::new() };
        let [amount, limit] = units.show_apart([value.amount, bound], value.dimension);
        let is = format!("{} {amount}", subject(&self.of));
        let finding = |code, message: String| Diagnostic {
            of: Some(self.of.as_str().into()),
            ..Diagnostic::new(code, self.span, message)
        };
        let mut findings = Vec::new();
        if verdict.standing == Standing::Broken {
            let side = if value.amount > bound { "over" } else { "under" };
            let mut broken =
                finding(Code::LimitExceeded, format!("{is}, {side} its limit of {limit}"));
            broken.notes.extend(causes(value).chain(self.origin()));
            broken
                .notes
                .extend(value.estimate.iter().map(|why| format!("this is an estimate: {why}")));
            findings.push(broken);
        }
        if let Some(doubt) = value.uncertainty.filter(|doubt| room.abs() < *doubt) {
            let doubt = units.show(doubt, value.dimension);
            let message = format!("{is} ± {doubt}, too close to its limit of {limit} to call");
            findings.push(finding(Code::TooCloseToCall, message));
        }
        if self.min.is_none() && bound > 0.0 && value.amount < -bound {
            let message = format!("{is}, which is under {limit} only by its sign");
            findings
                .push(finding(Code::OneSidedLimit, message).help("give `min` as well as `max`"));
        }
        findings
    }
}

/// The start of a sentence that a value's amount ends: `gear deflects`.
fn subject(name: &str) -> String {
    let (owner, quantity) = name.rsplit_once('.').unwrap_or(("", name));
    match (owner.split_once('.'), quantity) {
        (Some((_, station)), "deflection") => format!("{station} deflects"),
        (Some((_, station)), "slope") => format!("{station} tilts"),
        (Some((_, station)), "twist") => format!("{station} twists"),
        (Some((_, station)), _) => format!("{quantity} at {station} is"),
        (None, _) => format!("{quantity} of {owner} is"),
    }
}

fn causes(value: &Value) -> impl Iterator<Item = String> {
    // The shares of a stiffness are those of its inverse.
    let whole = if value.dimension == Dimension::Stiffness { "its give" } else { "it" };
    let notable = value.shares.iter().enumerate().take(3);
    notable
        .filter(|(rank, share)| *rank == 0 || share.fraction >= NOTABLE_SHARE)
        .map(move |(_, share)| {
            format!("{:.0}% of {whole} comes from {}", 100.0 * share.fraction, share.cause)
        })
        .chain(local_flexing(&value.shares, whole))
}
