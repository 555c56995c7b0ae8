//! From the elements of `<boring>` to cutters and guides, and whether they fit together.

use sagitta_mechanics::machining::boring::{Boring, Cutter, Guide};
use sagitta_mechanics::machining::force::{Cut, Forces, PowerLaw};
use sagitta_results::Diagnostic;
use sagitta_results::Dimension::Length;
use sagitta_study::Node;

use super::super::conditions::{self, Effort, Process};
use super::super::fixture::{Fixture, Holder, pointed};
use super::super::{forces, impossible, worst};
use crate::context::Context;
use crate::output::Output;

/// What only a stroke gives a meaning.
const ALONG_THE_STROKE: [&str; 6] =
    ["enters", "leaves", "end-depth", "end-radial", "end-tangential", "end-axial"];
/// The part of a radius by which a bar may seem too thick for its bore, as rounding does.
const ROUNDING: f64 = 1e-6;

/// The cutters, whose forces wait for a feed and a speed.
pub(super) struct Tools<'a> {
    analysis: &'a Node,
    pub all: Vec<Tool<'a>>,
    /// That of the largest cutter, whose cutting speed is the stated one.
    pub stated: Cut,
    largest: &'a Node,
}

pub(super) struct Tool<'a> {
    pub node: &'a Node,
    /// With no forces yet.
    cutter: Cutter,
    law: Forces<PowerLaw>,
    /// On entering and on leaving.
    pub depths: [f64; 2],
}

impl<'a> Tools<'a> {
    pub(crate) fn read(
        context: &Context,
        analysis: &'a Node,
        nodes: Vec<&'a Node>,
        output: &mut Output,
    ) -> Result<Self, Diagnostic> {
        let all: Vec<Tool> = nodes
            .into_iter()
            .map(|node| Tool::read(context, analysis, node, output))
            .collect::<Result<_, _>>()?;
        let largest = worst(&all.iter().collect::<Vec<_>>(), |tool| tool.cutter.radius);
        let stated = Cut {
            depth: largest.depths[0].max(largest.depths[1]),
            ..forces::stated_cut(analysis, 2.0 * largest.cutter.radius)
        };
        let largest = largest.node;
        Ok(Self { analysis, all, stated, largest })
    }

    /// With their forces, when the largest makes `cut`.
    pub(crate) fn cutters(&self, cut: &Cut) -> Vec<Cutter> {
        self.all.iter().map(|tool| tool.loaded(cut)).collect()
    }

    /// The same at the stated feed and speed, or else at the best.
    pub(crate) fn paced(
        &self,
        context: &Context,
        boring: &Boring,
        output: &mut Output,
    ) -> Result<Vec<Cutter>, Diagnostic> {
        let check = |cut: Cut| {
            self.all.iter().try_for_each(|tool| {
                forces::check_known(
                    &forces::each(&tool.law),
                    &Cut { depth: tool.depths[0], ..cut },
                    [tool.node, self.analysis],
                )
            })
        };
        let mut cut = self.stated;
        if conditions::are_wanted(context, self.analysis, &cut) {
            check(Cut { feed: 1.0, speed: 1.0, ..cut })?;
            if boring.stroke == 0.0 {
                return Err(self.analysis.lacks("a `stroke`, for <conditions> to find its time"));
            }
            let error = &|cut: &Cut| {
                let bores = Boring { cutters: self.cutters(cut), ..boring.clone() }.bores();
                bores.map_or(f64::NAN, |all| {
                    worst(&all.concat(), |bore| bore.diameter_error).diameter_error.abs()
                })
            };
            let effort = &|cut: &Cut| {
                let [torque, feed_force, tool_force] =
                    Boring { cutters: self.cutters(cut), ..boring.clone() }.greatest_efforts();
                Effort { torque, feed_force, tool_force }
            };
            let process = Process {
                analysis: self.analysis,
                tool: self.largest,
                cut,
                turns: boring.stroke,
                effort,
                error,
            };
            cut = process.optimise(context, output)?;
        }
        check(cut)?;
        Ok(self.cutters(&cut))
    }
}

impl<'a> Tool<'a> {
    fn read(
        context: &Context,
        analysis: &Node,
        node: &'a Node,
        output: &mut Output,
    ) -> Result<Self, Diagnostic> {
        let (x, radius, stroke) =
            (context.x(node, "at")?, node.number("radius")?, analysis.number("stroke")?);
        let part = context.part(node)?;
        let [before, after] = [x.next_down().max(0.0), x].map(|x| part.diameters(x)[0] / 2.0);
        if radius < (1.0 - ROUNDING) * before.min(after) {
            let bar = context.show(before.min(after), Length);
            return Err(impossible(
                node,
                "radius",
                format!("the tip is inside the bar, whose radius is {bar} here"),
            ));
        }
        if let Some(attribute) =
            ALONG_THE_STROKE.into_iter().find(|own| node.states(own) && stroke == 0.0)
        {
            return Err(impossible(
                node,
                attribute,
                format!("`{attribute}` needs a `stroke` on <boring>"),
            ));
        }
        let cuts = [node.number("enters")?, node.maybe_number("leaves").unwrap_or(stroke)];
        if cuts[1] > stroke {
            return Err(impossible(
                node,
                "leaves",
                format!("the stroke is only {}", context.show(stroke, Length)),
            ));
        }
        if stroke > 0.0 && cuts[1] - cuts[0] <= ROUNDING * part.length() {
            return Err(impossible(node, "enters", "the cutter must enter before it leaves"));
        }
        forces::require_radial(analysis, node)?;
        let law =
            forces::laws(analysis, node, output, |kienzle, angle| Ok(kienzle.single_edge(angle)))?;
        let depth = forces::stated_cut(node, 2.0 * radius).depth;
        if node.states("end-depth") && forces::each(&law).iter().all(|law| law.depth == 0.0) {
            return Err(node
                .invalid("end-depth", "no force of this cutter depends on its depth")
                .help("state `end-radial` and the like, or use a force law"));
        }
        let cutter = Cutter {
            x,
            radius,
            angle: node.number("angle")?,
            cuts,
            forces: [Forces::default(); 2],
        };
        Ok(Self {
            node,
            cutter,
            law,
            depths: [depth, node.maybe_number("end-depth").unwrap_or(depth)],
        })
    }

    fn loaded(&self, largest: &Cut) -> Cutter {
        let diameter = 2.0 * self.cutter.radius;
        let speed = largest.speed * diameter / largest.diameter;
        let [first, last] = self
            .depths
            .map(|depth| self.law.at(&Cut { diameter, depth, speed, feed: largest.feed }));
        let stated = |attribute, by_law| self.node.maybe_number(attribute).unwrap_or(by_law);
        let last = Forces {
            radial: stated("end-radial", last.radial),
            tangential: stated("end-tangential", last.tangential),
            axial: stated("end-axial", last.axial),
        };
        Cutter { forces: [first, last], ..self.cutter }
    }
}

pub(super) fn guides(fixture: &Fixture) -> Vec<Guide> {
    let stays = |holder: &Holder| holder.node.and_then(|node| node.flag("stays")) == Some(true);
    fixture.holders[1..]
        .iter()
        .map(|holder| Guide { support: holder.support, stays: stays(holder) })
        .collect()
}

/// All must be on the free side of the spindle, and nothing may run into a guide as the bar feeds.
pub(super) fn check_layout(
    context: &Context,
    fixture: &Fixture,
    tools: &Tools,
    boring: &Boring,
) -> Result<(), Diagnostic> {
    let (units, analysis) = (context.units(), fixture.analysis);
    let out = |x: f64| (x - boring.spindle.x) * boring.direction();
    let guides = || fixture.holders[1..].iter().zip(&boring.guides);
    let cutters = || tools.all.iter().map(|tool| (tool.node, tool.cutter.x));
    for (node, x) in cutters()
        .chain(guides().filter_map(|(holder, guide)| Some((holder.node?, guide.support.x))))
    {
        if out(x) <= 0.0 {
            let face = units.position(boring.spindle.x);
            return Err(impossible(
                node,
                "at",
                format!("this is in the spindle, which clamps the bar at x = {face}"),
            ));
        }
        if boring.bar.is_pointed_at(x) {
            return Err(pointed(node, "at"));
        }
    }
    for (holder, guide) in guides() {
        let (own, label) = (out(guide.support.x), holder.label(units));
        if let Some((cutter, _)) =
            cutters().find(|(_, x)| (out(*x) - own).abs() <= boring.bar.tolerance())
        {
            return Err(impossible(
                holder.node.unwrap_or(cutter),
                "at",
                "a guide cannot stand where a cutter does",
            ));
        }
        let carried = guides()
            .filter(|(_, other)| !other.stays)
            .map(|(holder, other)| (holder.label(units), other.support.x));
        let moving = cutters().map(|(node, x)| {
            (node.name().map_or("a cutter".to_owned(), |name| format!("cutter {name}")), x)
        });
        let gaps = moving
            .chain(carried)
            .chain([("the spindle".to_owned(), boring.spindle.x)])
            .map(|(what, x)| (what, own - out(x)));
        let nearest = gaps
            .filter(|(_, gap)| guide.stays && *gap > 0.0 && *gap <= boring.stroke)
            .min_by(|a, b| a.1.total_cmp(&b.1));
        if let Some((what, gap)) = nearest {
            let message =
                format!("{what} runs into {label} after a stroke of {}", context.show(gap, Length));
            return Err(impossible(analysis, "stroke", message)
                .help("move the guide, or give it stays=\"false\" if it feeds with the bar"));
        }
    }
    Ok(())
}
