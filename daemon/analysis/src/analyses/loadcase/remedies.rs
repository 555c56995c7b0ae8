//! What might mend a broken limit of a load case.

use sagitta_results::Verdict;
use sagitta_study::Node;

use crate::advice::{Change, Remedy};
use crate::context::Context;

/// With more supports than this, trying to move each would take long and help little.
const MOST_MOVED: usize = 4;
/// How many places to try for a further support.
const PLACES: usize = 19;

pub(super) fn propose<'a>(
    context: &Context<'a>,
    case: &'a Node,
    broken: &Verdict,
) -> Vec<Remedy<'a>> {
    let mut remedies = Remedy::larger_steps(context, case, broken);
    for support in case.all("support").take(MOST_MOVED) {
        let label =
            support.name().map_or("the support".to_owned(), |name| format!("support {name}"));
        remedies.extend(Remedy::scaling(
            context,
            support,
            "stiffness",
            20.0,
            format!("{label} with a stiffness of"),
        ));
        remedies.extend(Remedy::moving(context, case, support, &label));
    }
    remedies.extend(further_support(context, case));
    remedies
}

fn further_support<'a>(context: &Context<'a>, case: &'a Node) -> Option<Remedy<'a>> {
    let (context, last) = (*context, case.all("support").last()?);
    let length = context.part(case).ok()?.length();
    let taken: Vec<f64> =
        case.children.iter().filter_map(|child| context.x(child, "at").ok()).collect();
    let even = (0..=PLACES + 1)
        .map(|place| context.round_length(length * place as f64 / (PLACES + 1) as f64, length));
    let free: Vec<f64> =
        even.filter(|x| taken.iter().all(|own| (own - x).abs() > 0.04 * length)).collect();
    Some(Remedy::best_of(free.len(), move |index| {
        let at = context.units().position(free[index]);
        let edit = last.followed_by(context.source, &format!("<support at=\"{at}\"/>"));
        Change::new(format!("a further support at x = {at}"), vec![edit])
    }))
}
