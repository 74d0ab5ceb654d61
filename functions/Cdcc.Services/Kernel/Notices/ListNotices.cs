namespace Cdcc.Services;

[Query("notices", Roles.StaffAndMember, "The notices delivered to a member or to another party, oldest first. With neither named, the caller's own.")]
internal sealed record ListNotices(MemberId? Member = null, Party? Party = null, string? Cursor = null, int Limit = Paging.Usual)
    : IQuery<Page<Message>>
{
    public async Task<Result<Page<Message>>> RunAsync(Reader read)
    {
        if (Member is not null && Party is not null)
        {
            return Refusal.Invalid("party", $"cannot be given for a member.", $"ne peut pas être indiqué pour un membre.");
        }

        if (Paging.Check(Limit) is { } refusal)
        {
            return refusal;
        }

        var own = read.Caller.Role == Role.Auditor ? Role.Management : read.Caller.Role;
        try
        {
            var page = await read.Service<IMessages>()
                .ReadAsync(Member is { } member ? Mailbox.Of(member) : Party?.Name() ?? own.Name(), Cursor, Limit, read.Cancel);
            return read.IsPast ? page with { Items = [.. page.Items.Where(message => message.At <= read.Now)] } : page;
        }
        catch (FormatException)
        {
            return Paging.BadCursor;
        }
    }
}
