using Tickwire.CompilerServices;

namespace Tickwire.Generators.Fix;

/// <summary>The view of a message, an entry or a component, from a dictionary or from a user's struct.</summary>
/// <param name="Owner">The full name of the type that it is nested in.</param>
/// <param name="OwnerName">That type's name, for errors.</param>
/// <param name="Name">The view's name.</param>
/// <param name="Fields">The fields, in the order of their cells.</param>
internal sealed record FixViewModel(string Owner, string OwnerName, string Name, List<FixViewField> Fields)
{
    public string FullName => $"{Owner}.{Name}";
}

/// <summary>A property of a view, and the number of cells that it takes.</summary>
internal sealed record FixViewField(string Name, FixKind Kind, string Summary, int Cells)
{
    /// <summary>The type of its value, or the view of its entries or its component. It is null to leave the property out.</summary>
    public required string? Type { get; init; }

    /// <summary>Whether it gives null or nothing when it is absent.</summary>
    public required bool IsOptional { get; init; }

    /// <summary>The name of the property that tells whether it is present, or null for none.</summary>
    public required string? HasName { get; init; }

    /// <summary>For a user's enum, the type that its text is parsed as.</summary>
    public string? Parsed { get; init; }

    /// <summary>What it gives when it is absent, if that is a constant.</summary>
    public string? Default { get; init; }

    public string Accessibility { get; init; } = "public";
}
