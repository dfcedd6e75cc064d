using System.Collections.Concurrent;
using Tickwire.CompilerServices;

namespace Tickwire.Ledger;

/// <summary>The templates that a ledger has met, by the names that it stores.</summary>
internal sealed class TemplateRegistry
{
    private readonly ConcurrentDictionary<string, TemplateDefinition> _byName = [];

    public TemplateDefinition this[string name] => _byName[name];

    public TemplateDefinition? Find(string name) => _byName.GetValueOrDefault(name);

    /// <summary>Refuses a second class under one name, which could use the first one's contracts by its own rules.</summary>
    public TemplateDefinition Note(TemplateDefinition template) => _byName.GetOrAdd(template.Name, template) is var first && first == template
        ? template
        : throw new LedgerException(LedgerRule.Configuration, $"{first.Metadata.Type} and {template.Metadata.Type} are both the template {template.Name}. Give one another Module or Name.");
}
