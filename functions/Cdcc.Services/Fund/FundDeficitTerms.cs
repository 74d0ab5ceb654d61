namespace Cdcc.Services;

internal sealed class FundDeficitTerms : IObligationTerms
{
    public ObligationKind Kind => ObligationKind.FundDeficit;

    public Text Name { get; } = new("fund deficit", "déficit du dépôt au fonds");

    public string Rule => "A-606";

    /// <summary>A deficit asks only for what the deposit would still lack, once its make-goods were paid.</summary>
    public static void Trim(Decision<House> d)
    {
        var deficits = d.State.Fund.Statements.IsEmpty ? [] : d.State.Obligations.Owed.Where(owed => owed.Kind == ObligationKind.FundDeficit);
        foreach (var deficit in deficits.Reverse())
        {
            var member = d.State.Members[deficit.Member];
            if (d.State.FundBalance(member.Id) + d.State.FundAsked(member.Id) - member.FundRequired(d.Rules, d.Today) is { IsPositive: true } over)
            {
                d.Reduce(deficit, over, new("Your deposit no longer lacks that much.", "Il ne manque plus autant à votre dépôt."));
            }
        }
    }

    public void Receive(Decision<House> d, Obligation obligation, Account from, Money amount) =>
        d.Post(from, Account.Fund(obligation.Member), amount, Rule, obligation.Member);

    public void AfterPayment(Decision<House> d, MemberId member) => Absorption.Settle(d);
}
