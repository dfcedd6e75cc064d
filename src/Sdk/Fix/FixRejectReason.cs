namespace Tickwire;

/// <summary>The values of SessionRejectReason (373) that validation gives.</summary>
public enum FixRejectReason
{
    /// <summary>A tag is not a number, or the dictionary does not define it.</summary>
    InvalidTagNumber = 0,

    /// <summary>A required field is absent.</summary>
    RequiredTagMissing = 1,

    /// <summary>The dictionary defines a tag, but not for this message.</summary>
    TagNotDefinedForThisMessageType = 2,

    /// <summary>A field is empty.</summary>
    TagSpecifiedWithoutAValue = 4,

    /// <summary>A value is not one of those that the dictionary lists, or a length is wrong.</summary>
    ValueIsIncorrect = 5,

    /// <summary>A value is not of its field's type.</summary>
    IncorrectDataFormat = 6,

    /// <summary>The dictionary has no such message.</summary>
    InvalidMsgType = 11,

    /// <summary>A field comes twice.</summary>
    TagAppearsMoreThanOnce = 13,

    /// <summary>A field is outside its section: header, body or trailer.</summary>
    TagSpecifiedOutOfRequiredOrder = 14,

    /// <summary>A group's entries do not start with its first field.</summary>
    RepeatingGroupFieldsOutOfOrder = 15,

    /// <summary>A group has more or fewer entries than it states.</summary>
    IncorrectNumInGroupCount = 16,

    /// <summary>A limit was passed.</summary>
    Other = 99,
}
