using Microsoft.AspNetCore.Components;
using ParameterView = Microsoft.AspNetCore.Components.ParameterView;

namespace Cdcc.WebConsole;

/// <summary>A page, or a part of one that reads the house. It loads, and is then rendered once. Razor makes components public, but nothing outside can use them.</summary>
public abstract class View : ComponentBase
{
    [CascadingParameter]
    private protected Visit V { get; set; } = null!;

    public override async Task SetParametersAsync(ParameterView parameters)
    {
        parameters.SetParameterProperties(this);
        await LoadAsync();
        StateHasChanged();
    }

    private protected virtual Task LoadAsync() => Task.CompletedTask;

    private protected string T(FormattableString en, FormattableString fr) => V.T(en, fr);

    private protected string T(Text text) => V.T(text);
}
