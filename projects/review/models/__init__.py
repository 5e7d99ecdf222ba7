from projects.review.models.certificate import Certificate
from projects.review.models.comment import Comment
from projects.review.models.revision import Revision

__all__ = ["Certificate", "Comment", "Revision"]
