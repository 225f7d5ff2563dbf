//! Which layers a viewer shows when it opens the file. hayro knows only the plain cases, and none for
//! annotations.

use std::collections::HashSet;

use hayro::hayro_syntax::object::{Array, Dict, Name, Object, ObjectIdentifier};

/// How deep a visibility expression is followed.
const DEEPEST: u8 = 4;
const MOST_OPERANDS: usize = 16;

#[derive(Default)]
pub(super) struct OptionalContent {
    off: HashSet<ObjectIdentifier>,
}

impl OptionalContent {
    pub fn of(catalog: &Dict<'_>) -> OptionalContent {
        let properties: Dict<'_> = catalog.get("OCProperties").unwrap_or_default();
        let settings: Dict<'_> = properties.get("D").unwrap_or_default();
        let ids = |list, key| groups(list, key).into_iter().filter_map(|group| group.obj_id());
        let mut off = HashSet::new();
        if is(&settings, "BaseState", "OFF") {
            off = &ids(&properties, "OCGs").collect::<HashSet<_>>() - &ids(&settings, "ON").collect();
        }
        off.extend(ids(&settings, "OFF"));
        // A layer may be meant for printing only.
        for rule in groups(&settings, "AS").iter().filter(|rule| is(rule, "Event", "View")) {
            for group in groups(rule, "OCGs") {
                let view = group.get::<Dict<'_>>("Usage").and_then(|usage| usage.get::<Dict<'_>>("View"));
                off.extend(group.obj_id().filter(|_| view.is_some_and(|view| is(&view, "ViewState", "OFF"))));
            }
        }
        OptionalContent { off }
    }

    /// `group` is a layer, or a rule about several.
    pub fn shows(&self, group: &Dict<'_>) -> bool {
        if !is(group, "Type", "OCMD") {
            return self.is_on(group);
        }
        if let Some(expression) = group.get::<Array<'_>>("VE") {
            return self.holds(Object::Array(expression), DEEPEST);
        }
        let states: Vec<bool> = groups(group, "OCGs").iter().map(|group| self.is_on(group)).collect();
        match group.get::<Name<'_>>("P").as_deref() {
            _ if states.is_empty() => true,
            Some(b"AllOn") => !states.contains(&false),
            Some(b"AnyOff") => states.contains(&false),
            Some(b"AllOff") => !states.contains(&true),
            _ => states.contains(&true),
        }
    }

    fn is_on(&self, group: &Dict<'_>) -> bool {
        group.obj_id().is_none_or(|id| !self.off.contains(&id))
    }

    fn holds(&self, expression: Object<'_>, depth: u8) -> bool {
        let terms = match expression {
            Object::Dict(group) => return self.is_on(&group),
            Object::Array(terms) if depth > 0 => terms,
            _ => return true,
        };
        let mut terms = terms.iter::<Object<'_>>();
        let operator = terms.next().and_then(Object::into_name);
        let mut values = terms.take(MOST_OPERANDS).map(|term| self.holds(term, depth - 1));
        match operator.as_deref() {
            Some(b"Not") => values.next() != Some(true),
            Some(b"Or") => values.any(|value| value),
            _ => values.all(|value| value),
        }
    }
}

fn is(dictionary: &Dict<'_>, key: &str, name: &str) -> bool {
    dictionary.get::<Name<'_>>(key).as_deref() == Some(name.as_bytes())
}

/// One dictionary, or an array of them.
fn groups<'a>(owner: &Dict<'a>, key: &str) -> Vec<Dict<'a>> {
    match owner.get(key) {
        Some(Object::Array(list)) => list.iter::<Object<'_>>().filter_map(Object::into_dict).collect(),
        Some(Object::Dict(group)) => vec![group],
        _ => Vec::new(),
    }
}
