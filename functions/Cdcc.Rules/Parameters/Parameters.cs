using System.Reflection;

namespace Cdcc.Rules;

/// <summary>Every figure, time and percentage of the rulebook: one file of this folder for each chapter.</summary>
internal static partial class Parameters
{
    private static readonly Lazy<ImmutableSortedDictionary<string, Parameter>> ByName = new(() =>
        typeof(Parameters)
            .GetFields(BindingFlags.Public | BindingFlags.Static)
            .Select(field => field.GetValue(null))
            .SelectMany(value => value as IEnumerable<Parameter> ?? (value is Parameter one ? [one] : []))
            .ToImmutableSortedDictionary(parameter => parameter.Name, parameter => parameter, StringComparer.Ordinal)
    );

    public static ImmutableSortedDictionary<string, Parameter> All => ByName.Value;
}
