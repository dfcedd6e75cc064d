using System.ComponentModel;

namespace Tickwire.CompilerServices;

/// <summary>What a field is on the wire.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum FixKind
{
    /// <summary>Text without SOH.</summary>
    Text,

    /// <summary>One character.</summary>
    Char,

    /// <summary>Y or N.</summary>
    Boolean,

    /// <summary>A whole number.</summary>
    Integer,

    /// <summary>A number that may have a point.</summary>
    Decimal,

    /// <summary>A date.</summary>
    Date,

    /// <summary>A time of day.</summary>
    Time,

    /// <summary>A date and a time.</summary>
    Timestamp,

    /// <summary>Any bytes, which the field before it counts.</summary>
    Data,

    /// <summary>The field before data.</summary>
    Length,

    /// <summary>A count, and that many entries.</summary>
    Group,

    /// <summary>Fields that have a name together, and no trace on the wire.</summary>
    Component,
}
