using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Tickwire.CompilerServices;

namespace Tickwire;

/// <summary>A repeating group in wire form, whose entries are opened as they are visited. It is empty if the group is absent.</summary>
/// <typeparam name="TView">The view of an entry.</typeparam>
public readonly ref struct FixGroupView<TView>
    where TView : IFixView<TView>, allows ref struct
{
    private readonly FixEntries _entries;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal FixGroupView(ReadOnlySpan<byte> source, int countStart, int end)
    {
        ref byte input = ref MemoryMarshal.GetReference(source);
        int countEnd = FixScan.EndOf(ref input, countStart, source.Length);
        _entries = new FixEntries(source, countEnd + 1, end);
        Count = FixNumberText.TryParse(ref input, countStart, countEnd, out long count) ? (int)count : throw ViewBytes.Changed();
    }

    /// <summary>The number of entries.</summary>
    public int Count { get; }

    /// <summary>Opens one entry. This walks over those before it: prefer <c>foreach</c>.</summary>
    /// <param name="index">The entry's position, from 0.</param>
    public TView this[int index]
    {
        get
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)index, (uint)Count, nameof(index));

            var entries = _entries;
            TView view = default!;
            do
            {
                TView.Open(ref entries, ref view);
            }
            while (index-- > 0);
            return view;
        }
    }

    /// <summary>Starts a walk over the entries.</summary>
    /// <returns>An enumerator that allocates nothing.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Enumerator GetEnumerator() => new(_entries);

    /// <summary>Walks over the entries of a <see cref="FixGroupView{TView}"/>.</summary>
    public ref struct Enumerator
    {
        private FixEntries _entries;
        private TView _current;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal Enumerator(FixEntries entries)
        {
            _entries = entries;
            _current = default!;
        }

        /// <summary>The entry that the walk has reached.</summary>
        public readonly TView Current { [MethodImpl(MethodImplOptions.AggressiveInlining)] get => _current; }

        /// <summary>Opens the next entry.</summary>
        /// <returns>Whether there was one.</returns>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool MoveNext()
        {
            if (!_entries.Any)
            {
                return false;
            }

            TView.Open(ref _entries, ref _current);
            return true;
        }
    }
}
