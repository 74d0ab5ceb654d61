using System.Numerics;

namespace Cdcc.Tests.Simulation;

internal static class ModelArithmetic
{
    public static readonly DateTimeZone Zone = DateTimeZoneProviders.Tzdb["America/Toronto"];

    /// <summary>Simulated weeks lie between March 2026 and January 2027.</summary>
    private static readonly LocalDate[] Closed =
    [
        new(2026, 4, 3),
        new(2026, 5, 18),
        new(2026, 7, 1),
        new(2026, 8, 3),
        new(2026, 9, 7),
        new(2026, 9, 30),
        new(2026, 10, 12),
        new(2026, 11, 11),
        new(2026, 12, 25),
        new(2026, 12, 28),
        new(2027, 1, 1),
        new(2027, 2, 15),
    ];

    public static LocalDate NextBusinessDay(Instant at)
    {
        var day = at.InZone(Zone).Date.PlusDays(1);
        while (day.DayOfWeek > IsoDayOfWeek.Friday || Closed.Contains(day))
        {
            day = day.PlusDays(1);
        }

        return day;
    }

    public static Instant At(LocalDate day, int hour, int minute) => Zone.AtStrictly(day + new LocalTime(hour, minute)).ToInstant();

    public static Dictionary<string, long> ProRata(long amount, IEnumerable<string> parties, Func<string, long> weight, Func<string, long> room)
    {
        var given = parties.Where(party => weight(party) > 0).ToDictionary(party => party, _ => 0L);
        while (amount > 0 && given.Keys.Where(party => given[party] < room(party)).ToList() is [_, ..] open)
        {
            var (total, whole) = (open.Sum(weight), amount);
            var floors = open.ToDictionary(party => party, party => (long)(new BigInteger(whole) * weight(party) / total));
            var lucky = open.OrderByDescending(party => new BigInteger(whole) * weight(party) % total)
                .ThenBy(party => party, StringComparer.Ordinal)
                .Take((int)(whole - floors.Values.Sum()))
                .ToList();
            foreach (var party in open)
            {
                var share = Math.Min(floors[party] + (lucky.Contains(party) ? 1 : 0), room(party) - given[party]);
                given[party] += share;
                amount -= share;
            }
        }

        return given.Where(share => share.Value > 0).OrderBy(share => share.Key, StringComparer.Ordinal).ToDictionary();
    }
}
