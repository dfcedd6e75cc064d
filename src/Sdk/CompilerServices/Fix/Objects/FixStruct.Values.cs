namespace Tickwire.CompilerServices;

// What works on all fields at once. A component is part of its owner, so these go into it and never share it.
public abstract partial class FixStruct
{
    /// <summary>Whether every field is set. For a component, one of its fields is enough.</summary>
    public bool AllFieldsSet => Array.TrueForAll(Type.Slots, IsSet);

    /// <summary>Makes every field unset, and drops unknown fields.</summary>
    public void Clear()
    {
        Unknown?.Clear();
        for (int index = 0; index < Type.Slots.Length; index++)
        {
            ClearField(index);
        }
    }

    /// <inheritdoc/>
    public sealed override bool Equals(object? obj) => obj is FixStruct other && other.Type == Type && FieldsEqual(other);

    /// <inheritdoc/>
    public sealed override int GetHashCode()
    {
        var hash = default(HashCode);
        foreach (var member in Type.Members)
        {
            if (IsSet(member.Slot))
            {
                hash.Add(HashCode.Combine(member.Slot.Tag, member.Hash(this)));
            }
        }

        return hash.ToHashCode();
    }

    /// <summary>Shows the fields that are set, on one line.</summary>
    public override string ToString()
    {
        var printer = new ValuePrinter(Type.Name);
        foreach (var member in Type.Members.Where(member => IsSet(member.Slot)))
        {
            if (member.IsSensitive)
            {
                printer.AddSensitive(member.Slot.Name, isSet: true);
            }
            else
            {
                printer.Add(member.Slot.Name, member.Box(this));
            }
        }

        return printer.Finish(Unknown);
    }

    private protected void CopyFields(FixStruct source, bool onlySet, bool isDeep)
    {
        ArgumentNullException.ThrowIfNull(source);
        if (source == this)
        {
            return;
        }

        CopyUnknown(source, onlySet);
        foreach (var slot in Type.Slots)
        {
            if (!source.IsSet(slot))
            {
                if (!onlySet)
                {
                    ClearField(slot.Index);
                }
            }
            else if (slot.Kind == FixKind.Component)
            {
                MakeComponent(slot).CopyFields(source.At<FixStruct>(slot.Offset), onlySet, isDeep);
            }
            else
            {
                slot.Member!.Copy(source, this, isDeep);
                Mark(slot.Index);
                if (!isDeep && slot.Kind is FixKind.Data or FixKind.Group)
                {
                    _isShared = source._isShared = true;
                }
            }
        }
    }

    // Where unknown FIX fields stood is no part of the value, since a write puts the known ones in the dictionary's order.
    private static IEnumerable<(int Tag, string Value)> Comparable(UnknownFieldCollection? unknown) =>
        StructFields.OrNone(unknown).Where(field => field.Tag != KeptFields.Tag).Select(field => field with { Tag = ~field.Tag })
            .Concat(new FixFieldCollection(unknown))
            .Select(field => (field.Tag, Convert.ToBase64String(field.Data.Span)));

    // The collection stays the same object, since a user may be holding its UnknownFixFields.
    private void CopyUnknown(FixStruct source, bool onlySet)
    {
        if (!onlySet)
        {
            Unknown?.Clear();
        }

        if (source.HasUnknown)
        {
            Unknown ??= new UnknownFieldCollection();
            foreach (var field in source.Unknown!.Where(field => field.Tag != KeptFields.Tag))
            {
                Unknown.Set(field.Tag, field.Data.Span);
            }

            new FixFieldCollection(Unknown).UpdateFrom(new FixFieldCollection(source.Unknown));
        }
    }

    private bool FieldsEqual(FixStruct other)
    {
        foreach (var member in Type.Members)
        {
            bool isSet = IsSet(member.Slot);
            if (isSet != other.IsSet(member.Slot) || (isSet && !member.AreEqual(this, other)))
            {
                return false;
            }
        }

        return Bytes.AreEqual(Unknown, other.Unknown) || Comparable(Unknown).SequenceEqual(Comparable(other.Unknown));
    }
}
