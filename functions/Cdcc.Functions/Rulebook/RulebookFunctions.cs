namespace Cdcc.Functions;

internal sealed class RulebookFunctions(Doors doors)
{
    private const string Service = "rulebook";

    [Function(nameof(RulebookHttp))]
    public Task RulebookHttp(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = $"api/v1/{Service}/{{command}}")] HttpRequest request,
        [DurableClient] DurableTaskClient durable
    ) => doors.HttpAsync(request, durable);

    [Function(nameof(RulebookQueue))]
    public Task RulebookQueue(
        [ServiceBusTrigger(Service, Connection = Doors.Bus, IsBatched = false)] byte[] body,
        FunctionContext context,
        [DurableClient] DurableTaskClient durable
    ) => doors.QueueAsync(Service, body, context, durable);
}
