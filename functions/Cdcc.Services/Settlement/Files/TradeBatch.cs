namespace Cdcc.Services;

/// <summary>Rows taken together, so that their look-ups in large tables wait for memory at the same time.</summary>
internal sealed class TradeBatch
{
    public const int Size = 1024;

    private readonly TradeRow[] rows = new TradeRow[Size];
    private readonly int[] starts = new int[Size + 1];
    private readonly char[] ids = new char[Size * BondTradeId.Longest];
    private int count;

    public ReadOnlySpan<TradeRow> Rows => rows.AsSpan(0, count);

    public ReadOnlySpan<char> Id(int row) => ids.AsSpan(starts[row], starts[row + 1] - starts[row]);

    /// <summary>False once the file has ended.</summary>
    public bool Fill(TradeFile file)
    {
        for (count = 0; count < Size;)
        {
            if (!file.Next(out rows[count]))
            {
                return false;
            }

            if (rows[count].Buyer == rows[count].Seller)
            {
                file.Reject(TradeTerms.SameMember(file.Members[rows[count].Buyer]));
                continue;
            }

            var id = file.Id;
            id.CopyTo(ids.AsSpan(starts[count]));
            starts[count + 1] = starts[count] + id.Length;
            count++;
        }

        return true;
    }
}
