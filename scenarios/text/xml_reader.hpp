#pragma once

// The door to Expat, for maps and workbooks. Names lose their prefixes, which each program chooses for itself.

#include <exception>
#include <memory>
#include <string>
#include <string_view>

#include "scenarios/limits.hpp"
#include "sim/model/errors.hpp"

struct XML_ParserStruct;

namespace furrow::input {

class XmlAttributes {
public:
    explicit XmlAttributes(const char** pairs) : pairs_(pairs) {}

    /// Trimmed; empty if absent. Ignores case.
    std::string_view operator[](std::string_view name) const;

private:
    const char** pairs_;
};

struct XmlRules {
    const char* encoding = nullptr;  ///< If null, the text's own declaration decides.
    std::size_t deepest = limits::nesting;
    bool allows_doctype = true;
};

/// Tells a derived class of each element. Refuses deep nesting, and entities, so no other file is ever opened.
class XmlReader {
public:
    XmlReader(std::string file, const XmlRules& rules);
    virtual ~XmlReader() = default;
    XmlReader(const XmlReader&) = delete;
    XmlReader& operator=(const XmlReader&) = delete;

    /// Takes the text in pieces. Throws `InputError`.
    void feed(std::string_view text, bool is_last);

protected:
    virtual void open(std::string_view name, XmlAttributes attributes) = 0;
    virtual void close(std::string_view name) = 0;
    virtual void characters(std::string_view /*text*/) {}
    /// Throws, for a fault in the XML itself.
    virtual void refuse_markup(const std::string& cause, const std::string& remedy) const { refuse(cause, remedy); }

    /// Of the element that opens or closes; the root's is 1.
    [[nodiscard]] std::size_t depth() const { return depth_; }
    [[nodiscard]] Origin here() const;
    [[noreturn]] void refuse(const std::string& cause, const std::string& remedy) const;

private:
    template <class Step>
    static void guarded(void* self, Step step);

    std::string file_;
    std::unique_ptr<XML_ParserStruct, void (*)(XML_ParserStruct*)> parser_;
    std::exception_ptr failure_;
    std::size_t deepest_;
    std::size_t depth_ = 0;
    bool started_ = false;
};

}  // namespace furrow::input
