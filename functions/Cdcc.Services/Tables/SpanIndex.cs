using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Cdcc.Services;

/// <summary>Numbers distinct texts from 0, in order of first sight, with no string for each: a million ids stay in three arrays.</summary>
internal sealed class SpanIndex
{
    private const ulong Odd = 0x9E3779B97F4A7C15;

    /// <summary>Unknown to whoever writes the file, so that no file can be made of colliding ids.</summary>
    private static readonly ulong Seed = (ulong)Random.Shared.NextInt64();

    private (int Hash, int Number)[] slots = new (int, int)[64];
    private int[] starts = new int[33];
    private char[] letters = new char[256];

    public int Count { get; private set; }

    public ReadOnlySpan<char> this[int index] => letters.AsSpan(starts[index], starts[index + 1] - starts[index]);

    /// <summary>The text's index. It is new if it equals the count before the call.</summary>
    public int Add(ReadOnlySpan<char> text)
    {
        var hash = Hash(text);
        var table = slots;
        for (var at = hash & (table.Length - 1); ; at = (at + 1) & (table.Length - 1))
        {
            var (found, number) = table[at];
            if (number == 0)
            {
                return Insert(text, hash, at);
            }

            if (found == hash && text.SequenceEqual(this[number - 1]))
            {
                return number - 1;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Hash(ReadOnlySpan<char> text)
    {
        var (hash, last) = (Seed + (ulong)text.Length, 0UL);
        var bytes = MemoryMarshal.AsBytes(text);
        if (bytes.Length >= sizeof(ulong))
        {
            last = MemoryMarshal.Read<ulong>(bytes[^sizeof(ulong)..]);
            for (; bytes.Length > sizeof(ulong); bytes = bytes[sizeof(ulong)..])
            {
                hash = Mix(hash ^ MemoryMarshal.Read<ulong>(bytes));
            }
        }
        else
        {
            foreach (var letter in text)
            {
                last = (last << 16) | letter;
            }
        }

        return (int)(Mix(Mix(hash) ^ last) * Odd >> 32);
    }

    private static ulong Mix(ulong value) => (value * Odd) ^ (value * Odd >> 32);

    private int Insert(ReadOnlySpan<char> text, int hash, int at)
    {
        var end = starts[Count] + text.Length;
        if (end > letters.Length)
        {
            Array.Resize(ref letters, (int)Math.Min(2L * end, Array.MaxLength));
        }

        text.CopyTo(letters.AsSpan(starts[Count]));
        starts[++Count] = end;
        slots[at] = (hash, Count);
        if (Count * 2 == slots.Length)
        {
            Grow();
        }

        return Count - 1;
    }

    private void Grow()
    {
        var larger = new (int Hash, int Number)[slots.Length * 2];
        foreach (var slot in slots)
        {
            if (slot.Number != 0)
            {
                var at = slot.Hash & (larger.Length - 1);
                while (larger[at].Number != 0)
                {
                    at = (at + 1) & (larger.Length - 1);
                }

                larger[at] = slot;
            }
        }

        slots = larger;
        Array.Resize(ref starts, (larger.Length / 2) + 1);
    }
}
