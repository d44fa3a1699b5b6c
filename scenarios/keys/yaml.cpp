// The door to yaml-cpp. Its events are used, not its nodes, so that limits hold while the text is read.

#include <fmt/core.h>
#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/yaml.h>

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <sstream>

#include "scenarios/keys/node.hpp"
#include "scenarios/limits.hpp"
#include "scenarios/text/words.hpp"

namespace furrow::input {
namespace {

[[noreturn]] void refuse_nesting(const Origin& origin) {
    throw InputError(origin, fmt::format("Lists and maps nest deeper than the limit of {} levels.", limits::nesting),
                     "Check for brackets that are not closed.");
}

class TreeBuilder : public YAML::EventHandler {
public:
    TreeBuilder(std::string file, bool lines) : file_(std::move(file)), lines_(lines) {}

    [[nodiscard]] Origin origin_of(const YAML::Mark& mark) const { return {file_, lines_ ? mark.line + 1 : 0}; }
    Node take() { return root_ ? std::move(*root_) : Node{.origin = {file_}}; }

    void OnDocumentStart(const YAML::Mark&) override {}
    void OnDocumentEnd() override {}
    void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override {
        add_leaf({.origin = origin_of(mark)}, anchor);
    }
    void OnSequenceEnd() override { close(); }
    void OnMapEnd() override { close(); }

    void OnScalar(const YAML::Mark& mark, const std::string&, YAML::anchor_t anchor, const std::string& text) override {
        add_leaf(scalar_node(std::string(trimmed(text)), origin_of(mark)), anchor);
    }

    void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
        const auto found = anchors_.find(anchor);
        if (found == anchors_.end()) {
            throw InputError(origin_of(mark), "This alias refers to a value that contains it.", "Write the value out.");
        }
        charge(found->second, origin_of(mark), open_.size());
        add(found->second, YAML::NullAnchor);
    }

    void OnSequenceStart(const YAML::Mark& mark, const std::string&, YAML::anchor_t anchor,
                         YAML::EmitterStyle::value) override {
        open(Node::Kind::list, mark, anchor);
    }

    void OnMapStart(const YAML::Mark& mark, const std::string&, YAML::anchor_t anchor,
                    YAML::EmitterStyle::value) override {
        open(Node::Kind::map, mark, anchor);
    }

private:
    struct Unfinished {
        Node node;
        YAML::anchor_t anchor = YAML::NullAnchor;
        std::optional<Node> key;  ///< That awaits its value.
        std::set<std::string> keys;
        std::vector<Node> merged;  ///< The maps named by `<<`.
    };

    /// Counts a value that is about to be stored against the limits.
    void charge(const Node& node, const Origin& origin, std::size_t depth) {
        if (depth > limits::nesting) refuse_nesting(origin);
        bytes_ += node.text.size() + node.key.size();
        if (++values_ > limits::values || bytes_ > 4 * limits::scenario_bytes) {
            throw InputError(
                origin,
                fmt::format("With its aliases written out, the scenario passes the limit of {} values or {} MB.",
                            limits::values, 4 * limits::scenario_bytes / limits::megabyte),
                "Use fewer aliases, and put long lists of fields in a table.");
        }
        for (const Node& item : node.items) charge(item, origin, depth + 1);
    }

    void add_leaf(Node node, YAML::anchor_t anchor) {
        charge(node, node.origin, open_.size());
        add(std::move(node), anchor);
    }

    void open(Node::Kind kind, const YAML::Mark& mark, YAML::anchor_t anchor) {
        open_.push_back({.node = {.kind = kind, .origin = origin_of(mark)}, .anchor = anchor});
        charge(open_.back().node, origin_of(mark), open_.size());
    }

    void close() {
        Unfinished done = std::move(open_.back());
        open_.pop_back();
        for (const Node& defaults : done.merged) {
            for (const Node& item : defaults.items) {
                if (done.keys.insert(folded(item.key)).second) done.node.items.push_back(item);
            }
        }
        add(std::move(done.node), done.anchor);
    }

    void add(Node node, YAML::anchor_t anchor) {
        if (anchor != YAML::NullAnchor) {
            charge(node, node.origin, 0);
            anchors_[anchor] = node;
        }
        if (open_.empty()) return add_document(std::move(node));
        Unfinished& parent = open_.back();
        if (parent.node.is_list()) return parent.node.items.push_back(std::move(node));
        if (!parent.key) {
            parent.key = std::move(node);
            return;
        }
        add_entry(parent, *parent.key, std::move(node));
        parent.key.reset();
    }

    void add_document(Node node) {
        if (node.kind == Node::Kind::null) return;
        if (root_) node.refuse("A second YAML document starts here.", "Keep one scenario in each file.");
        root_ = std::move(node);
    }

    static void add_entry(Unfinished& map, const Node& key, Node value) {
        constexpr std::size_t longest_key = 200;
        if (!key.is_scalar() || key.text.size() > longest_key) {
            key.refuse("A key must be a short name.", "Check the colons, commas and brackets on this line.");
        }
        if (key.text == "<<") {
            map.merged = value.is_list() ? value.items : std::vector{value};
            if (std::ranges::all_of(map.merged, &Node::is_map)) return;
            key.refuse("'<<' merges maps, and this is not one.", "Give it the alias of a map.");
        }
        if (!map.keys.insert(folded(key.text)).second) {
            key.refuse(fmt::format("The key {} is given twice.", in_quotes(key.text)), "Remove one of them.");
        }
        value.name(key.text);
        value.origin = key.origin;
        map.node.items.push_back(std::move(value));
    }

    std::string file_;
    bool lines_;
    std::vector<Unfinished> open_;
    std::map<YAML::anchor_t, Node> anchors_;
    std::optional<Node> root_;
    std::size_t values_ = 0;
    std::size_t bytes_ = 0;
};

/// yaml-cpp is slow, and scans a whole bracketed value before it reports the start. What would swamp it is caught
/// first.
void screen(const std::string& text, const std::string& file, bool lines) {
    constexpr int deepest = 1000;  // Brackets in comments and names are counted too.
    int depth = 0;
    int line = 1;
    std::size_t marks = 0;
    bool indenting = true;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const char c = text[i];
        const auto here = [&] { return Origin{file, lines ? line : 0}; };
        if (c == '[' || c == '{') ++depth;
        if ((c == ']' || c == '}') && depth > 0) --depth;
        if (depth > deepest) refuse_nesting(here());
        const bool stands_apart = text[i + 1] == ' ' || text[i + 1] == '\n';
        if (c == ':' && stands_apart) marks += depth > 0 ? 1 : 2;  // A key and its value.
        if (depth > 0 ? c == ',' || c == '[' || c == '{' : indenting && c == '-' && stands_apart) ++marks;
        if (marks > limits::values) {
            throw InputError(here(), fmt::format("The scenario passes the limit of {} values.", limits::values),
                             "Put long lists of fields in a table or a GIS file.");
        }
        const bool content = c != ' ' && c != '\t' && c != '\n';
        if (indenting && content && c != '#' && depth == 0 && i > 0 && text[i - 1] == '\t') {
            throw InputError(here(), "This line is indented with a tab, which YAML forbids.", "Indent with spaces.");
        }
        indenting = c == '\n' || (indenting && !content);
        if (c == '\n') ++line;
    }
}

std::string scalar_yaml(const std::string& text) {
    const auto safe = [](char c) {
        return is_letter(c) || is_digit(c) || std::string_view(" _-./%+").find(c) != std::string_view::npos;
    };
    const bool starts_well = !text.empty() && (is_letter(text[0]) || is_digit(text[0]) || text[0] == '/' ||
                                               (text[0] == '-' && text.size() > 1 && is_digit(text[1])));
    if (starts_well && std::ranges::all_of(text, safe) && lower_case(text) != "null") return text;
    std::string quoted = "\"";
    for (const char c : text) {
        if (c == '"' || c == '\\') quoted += '\\';
        quoted +=
            static_cast<unsigned char>(c) < ' ' ? fmt::format("\\x{:02x}", static_cast<int>(c)) : std::string(1, c);
    }
    return quoted + '"';
}

std::string flow_yaml(const Node& node) {
    if (node.kind == Node::Kind::null) return "~";
    if (node.is_scalar()) return scalar_yaml(node.text);
    std::string text;
    for (const Node& item : node.items) {
        text += (text.empty() ? "" : ", ") + (node.is_map() ? scalar_yaml(item.key) + ": " : "") + flow_yaml(item);
    }
    return node.is_map() ? "{" + text + "}" : "[" + text + "]";
}

void add_block(const Node& map, const std::string& indent, std::string& text) {
    for (const Node& item : map.items) {
        text += indent + scalar_yaml(item.key) + ":";
        if (item.is_map() && !item.items.empty()) {
            add_block(item, indent + "  ", text += '\n');
        } else if (item.is_list() && std::ranges::any_of(item.items, &Node::is_map)) {
            for (const Node& entry : item.items) text += "\n" + indent + "  - " + flow_yaml(entry);
            text += '\n';
        } else {
            text += " " + flow_yaml(item) + "\n";
        }
    }
}

}  // namespace

Node parse_yaml(const std::string& text, const std::string& file, bool lines) {
    const std::string spaced = replaced(text, "\u00a0", " ");
    screen(spaced, file, lines);
    std::istringstream stream(spaced);
    TreeBuilder builder(file, lines);
    try {
        // A stray comma makes yaml-cpp report empty documents without end.
        constexpr int most_documents = 8;
        YAML::Parser parser(stream);
        for (int count = 0; parser.HandleNextDocument(builder); ++count) {
            if (count == most_documents)
                throw YAML::ParserException(YAML::Mark(), "stray punctuation outside any value");
        }
    } catch (const YAML::Exception& error) {
        throw InputError(builder.origin_of(error.mark), fmt::format("This is not valid YAML: {}.", error.msg),
                         "Check the indentation, colons, brackets and quotes here and on the line before.");
    }
    return builder.take();
}

std::string to_yaml(const Node& node) {
    if (!node.is_map()) return flow_yaml(node);
    std::string text;
    add_block(node, "", text);
    return text;
}

}  // namespace furrow::input
