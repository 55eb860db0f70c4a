//! Changes one key of `lesson.toml`, and leaves its comments and its layout as they are.

use serde::Deserialize;
use serde_json::Value as Json;
use toml_edit::{Array, ArrayOfTables, DocumentMut, InlineTable, Item, Key, Table, TableLike, Value};

const UNREADABLE: &str = "lesson.toml has a mistake: mend it there first";

/// A step from the top of the file towards a value.
#[derive(Clone, Debug, Deserialize, PartialEq)]
#[cfg_attr(test, derive(ts_rs::TS))]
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

/// None for null, which TOML lacks.
fn to_value(json: &Json) -> Option<Value> {
    match json {
        Json::Null => None,
        Json::Bool(flag) => Some((*flag).into()),
        Json::Number(number) => match number.as_i64() {
            Some(integer) => Some(integer.into()),
            None => number.as_f64().map(Value::from),
        },
        Json::String(text) => Some(text.into()),
        Json::Array(items) => Some(items.iter().filter_map(to_value).collect()),
        Json::Object(members) => {
            Some(members.iter().filter_map(|(key, json)| Some((key, to_value(json)?))).collect())
        }
    }
}

/// Keeps the comments around `old`, and the quotes of a string that stays.
fn replace(old: &mut Value, json: &Json) {
    if let (Value::Array(list), Json::Array(items)) = (&mut *old, json) {
        return replace_items(list, items);
    }
    let is_same_string = json.is_string() && old.as_str() == json.as_str();
    if !is_same_string && let Some(mut new) = to_value(json) {
        *new.decor_mut() = old.decor().clone();
        *old = new;
    }
}

/// Keeps the comments around each item that stays.
fn replace_items(list: &mut Array, items: &[Json]) {
    let is_wanted = |value: &Value| items.iter().any(|item| item.as_str() == value.as_str());
    while list.len() > items.len() {
        let unwanted = list.iter().position(|value| !is_wanted(value));
        list.remove(unwanted.unwrap_or(list.len() - 1));
    }
    for (index, item) in items.iter().enumerate() {
        if let Some(old) = list.get_mut(index) {
            replace(old, item);
        } else if let Some(new) = to_value(item) {
            list.push_formatted(new);
        }
    }
}

/// The file has something else where a path needs a table, a list or an item.
struct WrongShape;

fn remove_item(list: &mut Item, index: usize) -> Result<(), WrongShape> {
    match list {
        Item::ArrayOfTables(tables) if index < tables.len() => {
            tables.remove(index);
        }
        Item::Value(Value::Array(values)) if index < values.len() => {
            values.remove(index);
        }
        _ => return Err(WrongShape),
    }
    Ok(())
}

fn push_item(list: &mut Item, value: Value) -> Result<(), WrongShape> {
    match (list, value) {
        (Item::ArrayOfTables(tables), Value::InlineTable(table)) => tables.push(table.into_table()),
        (Item::Value(Value::Array(values)), value) => values.push(value),
        _ => return Err(WrongShape),
    }
    Ok(())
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

fn is_empty_container(item: &Item) -> bool {
    item.as_table_like().is_some_and(TableLike::is_empty)
        || item.as_array_of_tables().is_some_and(ArrayOfTables::is_empty)
}

fn set_key(table: &mut dyn TableLike, key: &str, json: &Json) {
    let Some(new) = to_value(json) else {
        table.remove(key);
        return;
    };
    if let Some(old) = table.get_mut(key).and_then(Item::as_value_mut) {
        replace(old, json);
    } else {
        table.insert(key, new.into());
    }
}

fn set_in(item: &mut Item, path: &[Step], json: &Json) -> Result<(), WrongShape> {
    match path {
        [] => Err(WrongShape),
        [Step::Index(index)] => match to_value(json) {
            Some(value) => push_item(item, value),
            None => remove_item(item, *index),
        },
        [Step::Index(index), rest @ ..] => set_in(item.get_mut(*index).ok_or(WrongShape)?, rest, json),
        [Step::Key(key)] => {
            set_key(item.as_table_like_mut().ok_or(WrongShape)?, key, json);
            Ok(())
        }
        [Step::Key(key), rest @ ..] => {
            let is_inline = item.is_value();
            let table = item.as_table_like_mut().ok_or(WrongShape)?;
            let inner = table.entry(key).or_insert(container(rest, is_inline));
            set_in(inner, rest, json)?;
            // An empty `[coverage]` would still be a goal.
            if is_empty_container(inner) {
                table.remove(key);
            }
            Ok(())
        }
    }
}

/// Null removes the key, or the item of a list. Any other value for an item adds it at the list's end.
pub(crate) fn set(source: &str, path: &[Step], json: &Json) -> Result<String, String> {
    let mut document: DocumentMut = source.parse().map_err(|_| UNREADABLE)?;
    set_in(document.as_item_mut(), path, json).map_err(|WrongShape| UNREADABLE)?;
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
