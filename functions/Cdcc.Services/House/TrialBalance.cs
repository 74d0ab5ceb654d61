namespace Cdcc.Services;

/// <summary>The ledger added up again from its entries alone.</summary>
internal sealed record TrialBalance(long Entries, Money DebitBalances, Money CreditBalances)
{
    /// <summary>Adds a fault for each account where the entries and the replayed house disagree.</summary>
    public static async Task<TrialBalance> ProveAsync(IJournal journal, List<string> faults, CancellationToken cancel)
    {
        var (head, sums, entries) = (Head<House>.Empty, new Dictionary<Account, Money>(), 0L);
        await foreach (var commit in journal.ReadCheckedAsync(House.Category, 0, "", cancel))
        {
            head = head.Fold(commit);
            foreach (var entry in commit.EventsOf<Posted>())
            {
                entries++;
                sums[entry.Debit] = sums.GetValueOrDefault(entry.Debit) - entry.Amount;
                sums[entry.Credit] = sums.GetValueOrDefault(entry.Credit) + entry.Amount;
            }
        }

        var ledger = head.State.Ledger;
        faults.AddRange(
            sums.Keys.Union(ledger.Balances.Keys)
                .Where(account => sums.GetValueOrDefault(account) != ledger.Balance(account))
                .Select(account =>
                    $"The account {account} holds {ledger.Balance(account)}, but its entries add up to {sums.GetValueOrDefault(account)}."
                )
        );
        return new(entries, -sums.Values.Where(sum => sum.IsNegative).Sum(), sums.Values.Where(sum => sum.IsPositive).Sum());
    }
}
