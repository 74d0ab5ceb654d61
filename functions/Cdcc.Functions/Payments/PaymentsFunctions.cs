namespace Cdcc.Functions;

internal sealed class PaymentsFunctions(Doors doors)
{
    private const string Service = "payments";

    [Function(nameof(PaymentsHttp))]
    public Task PaymentsHttp(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = $"api/v1/{Service}/{{command}}")] HttpRequest request,
        [DurableClient] DurableTaskClient durable
    ) => doors.HttpAsync(request, durable);

    [Function(nameof(PaymentsQueue))]
    public Task PaymentsQueue(
        [ServiceBusTrigger(Service, Connection = Doors.Bus, IsBatched = false)] byte[] body,
        FunctionContext context,
        [DurableClient] DurableTaskClient durable
    ) => doors.QueueAsync(Service, body, context, durable);
}
