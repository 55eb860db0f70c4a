//! Changes one key of `lesson.toml`, and leaves its comments and its layout as they are.

use serde::Deserialize;
use serde_json::Value as Json;
use toml_edit::{ArrayOfTables, DocumentMut, InlineTable, Item, Key, Table, TableLike, Value};

const UNREADABLE: &str = "lesson.toml has a mistake: mend it there first";

/// A step from the top of the file towards a value.
#[derive(Clone, Debug, Deserialize, PartialEq)]
#[serde(untagged)]
pub(crate) enum Step {
    Key(String),
    Index(usize),
}

pub(crate) fn path(keys: &[&str]) -> Vec<Step> {
    keys.iter().map(|&key| Step::Key(key.into())).collect()
}

/// Null if it is not TOML.
pub(crate) fn to_json(source: &str) -> Json {
    toml::from_str(source).unwrap_or_default()
}

fn to_value(json: &Json) -> Option<Value> {
    Some(match json {
        Json::Null => return None,
        Json::Bool(flag) => (*flag).into(),
        Json::Number(number) => number.as_i64().map(Value::from).or(number.as_f64().map(Value::from))?,
        Json::String(text) => text.into(),
        Json::Array(items) => items.iter().filter_map(to_value).collect(),
        Json::Object(members) => {
            members.iter().filter_map(|(key, json)| Some((key, to_value(json)?))).collect()
        }
    })
}

/// Keeps the comments around `old`, and in a list those around each item that stays.
fn replace(old: &mut Value, json: &Json) {
    if let (Value::Array(list), Json::Array(items)) = (&mut *old, json) {
        let is_wanted = |value: &Value| items.iter().any(|item| item.as_str() == value.as_str());
        while list.len() > items.len() {
            let unwanted = list.iter().position(|value| !is_wanted(value));
            list.remove(unwanted.unwrap_or(list.len() - 1));
        }
        for (index, item) in items.iter().enumerate() {
            match list.get_mut(index) {
                Some(value) => replace(value, item),
                None => list.extend(to_value(item)),
            }
        }
    } else if let Some(mut new) =
        to_value(json).filter(|_| json.as_str().is_none_or(|text| old.as_str() != Some(text)))
    {
        *new.decor_mut() = old.decor().clone();
        *old = new;
    }
}

fn set_in_list(list: &mut Item, index: usize, rest: &[Step], json: &Json) -> Option<()> {
    if !rest.is_empty() {
        return set_in(list.get_mut(index)?, rest, json);
    }
    match (list, json) {
        (Item::ArrayOfTables(tables), Json::Null) if index < tables.len() => _ = tables.remove(index),
        (Item::Value(Value::Array(values)), Json::Null) if index < values.len() => _ = values.remove(index),
        (Item::ArrayOfTables(tables), _) => {
            tables.push(to_value(json)?.as_inline_table()?.clone().into_table())
        }
        (list, _) => list.as_array_mut()?.push(to_value(json)?),
    }
    Some(())
}

/// What a missing key must hold for `rest` to go on from it.
fn container(rest: &[Step], is_inline: bool) -> Item {
    match rest {
        [Step::Index(_), ..] => ArrayOfTables::new().into(),
        _ if is_inline => InlineTable::new().into(),
        _ => {
            let mut table = Table::new();
            table.set_implicit(true);
            table.into()
        }
    }
}

fn set_in(item: &mut Item, path: &[Step], json: &Json) -> Option<()> {
    let (key, rest) = match path.split_first()? {
        (Step::Index(index), rest) => return set_in_list(item, *index, rest, json),
        (Step::Key(key), rest) => (key, rest),
    };
    let is_inline = item.is_value();
    let table = item.as_table_like_mut()?;
    if !rest.is_empty() {
        let inner = table.entry(key).or_insert(container(rest, is_inline));
        set_in(inner, rest, json)?;
        // An empty `[coverage]` would still be a goal.
        let is_empty = inner.as_table_like().is_some_and(TableLike::is_empty)
            || inner.as_array_of_tables().is_some_and(ArrayOfTables::is_empty);
        if is_empty {
            table.remove(key);
        }
    } else if json.is_null() {
        table.remove(key);
    } else if let Some(old) = table.get_mut(key).and_then(Item::as_value_mut) {
        replace(old, json);
    } else {
        table.insert(key, to_value(json)?.into());
    }
    Some(())
}

/// Null removes the key, or the item of a list. Any other value for an item adds it at the list's end.
pub(crate) fn set(source: &str, path: &[Step], json: &Json) -> Result<String, String> {
    let mut document: DocumentMut = source.parse().map_err(|_| UNREADABLE)?;
    set_in(document.as_item_mut(), path, json).ok_or(UNREADABLE)?;
    Ok(document.to_string())
}

/// Gives a bug's table, if it has one, another name.
pub(crate) fn rename_bug(source: &str, old: &str, new: &str) -> Result<String, String> {
    let mut document: DocumentMut = source.parse().map_err(|_| UNREADABLE)?;
    let Some(bugs) = document.get_mut("bugs").and_then(Item::as_table_like_mut) else {
        return Ok(source.into());
    };
    let comments = bugs.key(old).map(|key| key.leaf_decor().clone()).unwrap_or_default();
    if let Some(entry) = bugs.remove(old) {
        bugs.entry_format(&Key::new(new).with_leaf_decor(comments)).or_insert(entry);
    }
    Ok(document.to_string())
}
