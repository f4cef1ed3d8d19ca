//! `minimize`, `regularize` and `normalize`. None changes the meaning.

use super::state::Sharing;
use crate::family::{Work, Workspace};

/// `(cl, sh \ ⇓cl)`
pub fn minimize<'a>(ws: &mut Workspace<'a>, Sharing { cl, sh }: Sharing<'a>) -> Work<Sharing<'a>> {
    let implied = ws.subsets(sh, cl)?;
    Ok(Sharing { cl, sh: ws.difference(sh, implied)? })
}

/// Drops the cliques that lie within another.
pub fn regularize<'a>(
    ws: &mut Workspace<'a>,
    Sharing { cl, sh }: Sharing<'a>,
) -> Work<Sharing<'a>> {
    Ok(Sharing { cl: ws.maximal(cl)?, sh })
}

/// The normal form: `cl` holds the maximal sets of two or more variables whose
/// non-empty subsets are all present, and `sh` holds the other groups.
///
/// This is the paper's definition. Its Figure 1 does not always reach it.
pub fn normalize<'a>(ws: &mut Workspace<'a>, sharing: Sharing<'a>) -> Work<Sharing<'a>> {
    if sharing.cl.is_empty() && ws.lone_vars(sharing.sh).len() < 2 {
        return Ok(sharing);
    }
    let sh = sharing.meaning(ws)?;
    let powersets = ws.maximal_powersets(sh)?;
    let too_small = ws.singletons(&ws.lone_vars(powersets))?;
    let cl = ws.difference(powersets, too_small)?;
    let cl = ws.proper(cl)?;
    minimize(ws, Sharing { cl, sh })
}
